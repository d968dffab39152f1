import { spawn } from "node:child_process";
import { type ClientOptions, type Status, TartanClient } from "@tartan/client";
import type { IStatefulSet } from "kubernetes-models/apps/v1";
import { expect } from "vitest";
import { type Operator, type Pod, patiently } from "./operator.ts";

export interface Gateway {
  readonly url: string;
  readonly headers: Record<string, string>;
  readonly client: TartanClient;
}

/** Looks at one release of the chart. */
export class Release {
  readonly operator: Operator;
  /** The stem of its objects' names. */
  readonly store: string;
  private readonly selector: string;

  constructor(operator: Operator, name = "tartan") {
    this.operator = operator;
    this.store = name === "tartan" ? name : `${name}-tartan`;
    this.selector = `app.kubernetes.io/instance=${name}`;
  }

  /** By default, all that are meant to keep running. */
  pods(components = "gateway,planner,coordinator,partitioner,data-node,etcd,prometheus"): Promise<Pod[]> {
    return this.operator.pods(`'${this.selector},app.kubernetes.io/component in (${components})'`);
  }

  /** Runs `tartan` in a gateway's pod. */
  tartan(operands: string): Promise<string> {
    return this.operator.sh(`kubectl exec deployment/${this.store}-gateway -- tartan ${operands}`);
  }

  async status(flags = ""): Promise<Status> {
    return JSON.parse(await this.tartan(`status --json ${flags}`));
  }

  /** The replicas of each column's StatefulSet. */
  async rowCounts(): Promise<number[]> {
    const sets = `statefulsets -l ${this.selector},app.kubernetes.io/component=data-node`;
    return (await this.operator.get<{ items: IStatefulSet[] }>(sets)).items.map(({ spec }) => spec?.replicas ?? 0);
  }

  /** Waits until every pod is ready, and every row that is asked for serves. */
  async settle(): Promise<void> {
    await patiently(async () => {
      expect((await this.pods()).filter(({ ready }) => !ready)).toEqual([]);
      const states = (await this.status()).columns.map(({ rows }) => rows.map(({ state }) => state));
      expect(states).toEqual((await this.rowCounts()).map((rows) => Array(rows).fill("serving")));
    });
  }

  /** Works with a gateway from this machine, as its administrator. */
  async withGateway<T>(work: (gateway: Gateway) => Promise<T>, options: ClientOptions = {}): Promise<T> {
    const token = await this.operator.secret(`${this.store}-credentials`, "admin-token");
    return this.forward(`service/${this.store}`, [7070, 7071], async ([http, endpoint]) => {
      const client = new TartanClient({ endpoint, token, ...options });
      const gateway = { url: `http://${http}`, headers: { authorization: `Bearer ${token}` }, client };
      return work(gateway).finally(() => client.close());
    });
  }

  /** `work` gets a local address for each port. */
  async forward<T>(target: string, ports: readonly number[], work: (addresses: string[]) => Promise<T>): Promise<T> {
    const operands = ["port-forward", "--address", "127.0.0.1", target, ...ports.map((port) => `:${port}`)];
    const child = spawn("kubectl", operands, { env: { ...process.env, ...this.operator.env } });
    const addresses = new Promise<string[]>((resolve, reject) => {
      let output = "";
      for (const stream of [child.stdout, child.stderr]) {
        stream.on("data", (text) => {
          output = (output + text).slice(0, 2000);
          const local = [...output.matchAll(/Forwarding from (\S+)/g)].map(([, address]) => address);
          if (local.length === ports.length) resolve(local);
        });
      }
      child.on("error", reject).on("close", () => reject(new Error(`cannot forward to ${target}: ${output}`)));
    });
    return addresses.then(work).finally(() => child.kill());
  }
}
