import { setTimeout as sleep } from "node:timers/promises";
import type { Bench, Scenario } from "../bench.ts";
import type { GeneratedDataset } from "../data/dataset.ts";
import type { TartanServer } from "../engines/tartan.ts";
import { runClients } from "../measure/clients.ts";
import { timed, until } from "../measure/statistics.ts";
import type { Table } from "../report/table.ts";
import { pointQueries } from "./points.ts";
import { insertEvent } from "./updates.ts";

const READERS = 4;

export const failover: Scenario = {
  name: "failover",
  summary: "queries while one of two rows is killed, and the pause in writes when the leader is",

  async *run(bench: Bench): AsyncIterable<Table> {
    const engine = bench.tartan({
      mode: "cluster",
      columns: 1,
      layout: ["--rows", "2"],
      flags: ["--coordinators", "2"],
    });
    for (const dataset of bench.generated.slice(0, 1)) {
      yield bench.stores.changing(engine, dataset, async (server) => {
        await rowsServe(server, 2);
        const { queries, slowest, errors } = await killRow(server, dataset, 1000 * bench.settings.seconds);
        await rowsServe(server, 2);
        const line = {
          data: dataset.name,
          "queries around a row's death": queries,
          "of which failed": errors.length,
          "slowest, ms": slowest,
          "writes resume after the leader's, s": (await killLeader(server)) / 1000,
        };
        return { title: "Failover", lines: [line], notes: [...new Set(errors)], failed: errors.length > 0 };
      });
    }
  },
};

export function rowsServe({ running }: TartanServer, count: number): Promise<void> {
  return until(`${count} rows serve`, async () => {
    const { columns } = await running.client.admin.status();
    return columns[0].rows.filter(({ state, inSync }) => state === "serving" && inSync).length === count;
  });
}

/** A point query's answer is sent in one piece, so none has an excuse for failing. */
async function killRow(
  server: TartanServer,
  dataset: GeneratedDataset,
  length: number,
): Promise<{ queries: number; slowest: number; errors: string[] }> {
  const lookUp = pointQueries(server, dataset);
  const [row] = server.running.processes().filter(({ service }) => service === "data-node");
  const errors: string[] = [];
  const killing = sleep(length / 2)
    .then(() => process.kill(row.pid, "SIGKILL"))
    .then(() => sleep(length / 2));
  const { latencies } = await runClients(READERS, killing, () => lookUp().catch(({ message }) => errors.push(message)));
  return { queries: latencies.length, slowest: latencies.reduce((most, time) => Math.max(most, time)), errors };
}

/** Milliseconds from the kill to the next acknowledged write. */
async function killLeader(server: TartanServer): Promise<number> {
  let number = 0;
  const write = (): Promise<boolean> =>
    insertEvent(server, number++).then(
      () => true,
      () => false,
    );
  await until("writes work", write);
  const { services } = await server.running.client.admin.status();
  const leader = server.running
    .processes()
    .find(({ address }) => services.some((each) => each.leader && each.address === address));
  if (leader === undefined) throw new Error("the leader is not among the cluster's processes");
  process.kill(leader.pid, "SIGKILL");
  return timed(() => until("writes resume", write));
}
