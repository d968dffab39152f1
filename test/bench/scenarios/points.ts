import { setTimeout as sleep } from "node:timers/promises";
import type { Bench, Scenario } from "../bench.ts";
import type { GeneratedDataset } from "../data/dataset.ts";
import { Random } from "../data/random.ts";
import type { Server } from "../engines/engine.ts";
import { CLIENTS, runClients } from "../measure/clients.ts";
import { median, quantile, timed } from "../measure/statistics.ts";
import type { Table } from "../report/table.ts";

export const points: Scenario = {
  name: "points",
  summary: `throughput of point queries with varying constants, from ${CLIENTS} clients`,

  async *run(bench: Bench): AsyncIterable<Table> {
    const length = 1000 * bench.settings.seconds;
    const lines = [];
    for (const dataset of bench.generated) {
      for (const engine of [bench.tartan(), bench.tartan({ mode: "cluster", columns: 3 }), ...bench.rivals]) {
        const { alone, perSecond, latencies } = await bench.stores.reading(engine, dataset, async (server) => {
          const lookUp = pointQueries(server, dataset);
          const first = [];
          while (first.length < 200) first.push(await timed(lookUp));
          await runClients(CLIENTS, sleep(length / 2), lookUp);
          return { alone: median(first.slice(100)), ...(await runClients(CLIENTS, sleep(length), lookUp)) };
        });
        lines.push({
          data: dataset.name,
          engine: engine.name,
          "one client's second hundred, ms": alone,
          "queries a second": perSecond,
          "median, ms": median(latencies),
          "99th percentile, ms": quantile(latencies, 0.99),
        });
      }
    }
    yield { title: `Point queries from ${CLIENTS} clients`, lines };
  },
};

/** Gives every server the same series of lookups, and fails on one that finds nothing. */
export function pointQueries({ endpoint }: Server, dataset: GeneratedDataset): () => Promise<void> {
  const random = new Random(1);
  return async (): Promise<void> => {
    const query = dataset.pointQuery(random);
    const body = Buffer.concat(await endpoint.query(query));
    if (body.indexOf("\n") === body.length - 1) throw new Error(`no solution for ${query}`);
  };
}
