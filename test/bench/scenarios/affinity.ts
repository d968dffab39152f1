import { setTimeout as sleep } from "node:timers/promises";
import type { Bench, Scenario } from "../bench.ts";
import type { GeneratedDataset } from "../data/dataset.ts";
import { Random } from "../data/random.ts";
import type { TartanServer } from "../engines/tartan.ts";
import { CLIENTS, runClients } from "../measure/clients.ts";
import { sum } from "../measure/statistics.ts";
import { scrape } from "../measure/usage.ts";
import type { Cell, Table } from "../report/table.ts";
import { rowsServe } from "./failover.ts";

/** Small, so that at five million triples the sessions' blocks together are more than one row can cache. */
const MEMORY = "64MiB";
const LOOKUPS_PER_SESSION = 18;

export const affinity: Scenario = {
  name: "affinity",
  summary: "block-cache hits on two rows with small caches, for each way of choosing a row",

  async *run(bench: Bench): AsyncIterable<Table> {
    const setup = { mode: "cluster", columns: 1, layout: ["--rows", "2"] } as const;
    const lines = [];
    for (const dataset of bench.generated.slice(0, 1)) {
      await bench.stores.loaded(bench.tartan(setup), dataset);
      for (const scheduler of ["affinity", "least-loaded", "random"]) {
        const engine = bench.tartan({ ...setup, flags: ["--scheduler", scheduler, "--memory", MEMORY] });
        const figures = await bench.stores.reading(engine, dataset, (server) =>
          runSessions(server, dataset, 1000 * bench.settings.seconds),
        );
        lines.push({ data: dataset.name, scheduler, ...figures });
      }
    }
    const note = `${CLIENTS} sessions, each going back to ${LOOKUPS_PER_SESSION} nodes of its own, with --memory ${MEMORY}.`;
    yield { title: "Session affinity", lines, notes: [note] };
  },
};

async function runSessions(
  server: TartanServer,
  dataset: GeneratedDataset,
  length: number,
): Promise<Record<string, Cell>> {
  const random = new Random(1);
  const sessions = Array.from({ length: CLIENTS }, () =>
    Array.from({ length: LOOKUPS_PER_SESSION }, () => dataset.pointQuery(random)),
  );
  const send = (client: number): Promise<unknown> =>
    server.endpoint.query(random.pick(sessions[client]), `session-${client}`);
  await rowsServe(server, 2);
  const rows = server.running.processes().filter(({ service }) => service === "data-node");
  const lookups = async (result: string): Promise<number> =>
    sum(
      await Promise.all(
        rows.map((row) => scrape(row.adminUrl as string, "tartan_block_cache_lookups_total", `"${result}"`)),
      ),
    );
  await runClients(CLIENTS, sleep(length / 2), send);
  const [hitsBefore, missesBefore] = [await lookups("hit"), await lookups("miss")];
  const { perSecond } = await runClients(CLIENTS, sleep(length), send);
  const [hits, misses] = [(await lookups("hit")) - hitsBefore, (await lookups("miss")) - missesBefore];
  return { "hits, %": (100 * hits) / (hits + misses), misses, "queries a second": perSecond };
}
