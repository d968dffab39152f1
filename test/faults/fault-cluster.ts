import { join } from "node:path";
import { type Catalog, openEtcdCatalog, servingRows } from "@tartan/catalog";
import { TartanClient } from "@tartan/client";
import { freePort, LocalEtcd } from "../support/local-etcd.ts";
import { temporaryFolder } from "../support/paths.ts";
import { type Observer, Pod } from "./pod.ts";
import { LARGE_LOAD } from "./workload.ts";

export const COLUMNS = 2;
/** Each column starts with all but the last. */
const ROWS = 3;
const RECOVERY_MS = 120_000;

/** A store of real processes on a real etcd, with nothing that restarts them unasked. */
export class FaultCluster {
  readonly rows: Pod[][] = [];
  readonly fronts: Record<"coordinator" | "gateway" | "planner" | "partitioner", Pod[]> = {
    coordinator: [],
    gateway: [],
    planner: [],
    partitioner: [],
  };
  readonly etcd: LocalEtcd;
  /** Reaches etcd by no link that is ever cut. */
  readonly catalog: Catalog;
  readonly client: TartanClient;

  static async start(observer: Observer): Promise<FaultCluster> {
    const folder = temporaryFolder();
    const etcd = await LocalEtcd.start(join(folder, "etcd"));
    const grpcPorts = [await freePort(), await freePort()];
    const client = new TartanClient({ endpoint: grpcPorts.map((port) => `127.0.0.1:${port}`) });
    const cluster = new FaultCluster(etcd, await openEtcdCatalog({ endpoints: [etcd.url] }, () => undefined), client);
    const pod = (name: string, flags: string): Promise<Pod> =>
      Pod.create(name, `${flags} --memory=128MiB`.split(" "), {
        etcdPort: etcd.port,
        folder: join(folder, name),
        observer,
      });
    const { coordinator, gateway, planner, partitioner } = cluster.fronts;
    for (const [n, port] of grpcPorts.entries()) {
      coordinator.push(await pod(`coordinator-${n}`, `coordinator --columns=${COLUMNS}`));
      gateway.push(await pod(`gateway-${n}`, `gateway --port=0 --grpc-port=${port}`));
    }
    planner.push(await pod("planner", "planner"));
    for (const n of [0, 1]) partitioner.push(await pod(`partitioner-${n}`, `partitioner --large-load=${LARGE_LOAD}`));
    for (let column = 0; column < COLUMNS; column++) {
      const rows = Array.from({ length: ROWS }, (_, row) =>
        pod(`column-${column}-row-${row}`, `data-node --column=${column} --row=${row} --fold-after-idle=300ms`),
      );
      cluster.rows.push(await Promise.all(rows));
    }
    for (const starting of [
      ...Object.values(cluster.fronts),
      ...cluster.rows.map((rows) => rows.slice(0, -1)),
    ].flat()) {
      starting.start();
    }
    return cluster;
  }

  private constructor(etcd: LocalEtcd, catalog: Catalog, client: TartanClient) {
    this.etcd = etcd;
    this.catalog = catalog;
    this.client = client;
  }

  async leader(): Promise<Pod> {
    const find = (): Pod | undefined =>
      this.fronts.coordinator.find((pod) => pod.inbound.address === this.catalog.leader);
    await this.waitFor("a leader", () => find() !== undefined);
    return find() ?? this.leader();
  }

  /** Waits until every running row of a column serves. */
  columnWhole(column: number): Promise<void> {
    return this.waitFor(`column ${column} to be whole`, () => {
      const serving = servingRows(this.catalog, column).filter(({ state }) => state === "serving");
      return this.rows[column].every((pod, row) => pod.isRunning === serving.some((member) => member.row === row));
    });
  }

  async whole(): Promise<void> {
    const pods = Object.values(this.fronts).flat();
    const listed = (pod: Pod): boolean => this.catalog.members.some(({ address }) => address === pod.inbound.address);
    await this.waitFor("every service to be listed", () => pods.every(listed));
    await Promise.all([this.leader(), ...this.rows.map((_, column) => this.columnWhole(column))]);
  }

  async stop(): Promise<void> {
    this.client.close();
    await Promise.all([...Object.values(this.fronts), ...this.rows].flat().map((pod) => pod.remove()));
    await this.catalog.close();
    await this.etcd.kill();
  }

  private async waitFor(what: string, condition: () => boolean): Promise<void> {
    if (await this.catalog.until(condition, new AbortController().signal, RECOVERY_MS)) return;
    throw new Error(`gave up waiting for ${what}: ${JSON.stringify([this.catalog.state, this.catalog.members])}`);
  }
}
