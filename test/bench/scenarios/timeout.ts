import { setTimeout as sleep } from "node:timers/promises";
import type { Bench, Scenario } from "../bench.ts";
import type { GeneratedDataset } from "../data/dataset.ts";
import type { Server } from "../engines/engine.ts";
import { runClients } from "../measure/clients.ts";
import { median, until } from "../measure/statistics.ts";
import { cpuSeconds } from "../measure/usage.ts";
import type { Cell, Table } from "../report/table.ts";
import { pointQueries } from "./points.ts";

/** The filter needs all three patterns, so no plan can multiply counts instead. */
const CROSS_PRODUCT =
  "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i FILTER (?c = ?f || ?f = ?i || ?a = ?g) }";
/** The processes are at rest when together they use under this share of a core for one window. */
const AT_REST = 0.25;
const WINDOW = 200;

export const timeout: Scenario = {
  name: "timeout",
  summary: "how soon a three-way cross product with a 2 s timeout stops, and point queries beside it",

  async *run(bench: Bench): AsyncIterable<Table> {
    const lines = [];
    for (const dataset of bench.generated.slice(0, 1)) {
      for (const setup of [{}, { mode: "cluster", columns: 3 }] as const) {
        await bench.stores.loaded(bench.tartan(setup), dataset);
        const engine = bench.tartan({ ...setup, flags: ["--timeout", "2s"] });
        const figures = await bench.stores.reading(engine, dataset, (server) => runaway(server, dataset));
        lines.push({ data: dataset.name, engine: engine.name, ...figures });
      }
    }
    yield { title: "A runaway query", lines };
  },
};

async function runaway(server: Server, dataset: GeneratedDataset): Promise<Record<string, Cell>> {
  const lookUp = pointQueries(server, dataset);
  await runClients(1, sleep(1000), lookUp);
  const sent = performance.now();
  const stopped = server.endpoint.query(CROSS_PRODUCT).then(
    () => Promise.reject(new Error("the cross product was answered")),
    ({ message }: Error) => ({ message, seconds: (performance.now() - sent) / 1000 }),
  );
  const { latencies } = await runClients(1, stopped, lookUp);
  await until("every service is at rest", async () => {
    const before = cpuSeconds(server.pids());
    await sleep(WINDOW);
    return cpuSeconds(server.pids()) - before < (AT_REST * WINDOW) / 1000;
  });
  const { message, seconds } = await stopped;
  return {
    "error after, s": seconds,
    "all at rest after, s": (performance.now() - WINDOW - sent) / 1000,
    "point queries": latencies.length,
    "their median, ms": median(latencies),
    "their slowest, ms": Math.max(...latencies),
    error: message,
  };
}
