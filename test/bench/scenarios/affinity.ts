import { setTimeout as sleep } from "node:timers/promises";
import type { Bench, Scenario } from "../bench.ts";
import type { GeneratedDataset } from "../data/dataset.ts";
import { Random } from "../data/random.ts";
import type { TartanServer } from "../engines/tartan.ts";
import { CLIENTS, runClients } from "../measure/clients.ts";
import { quotaObstacle, underQuotas } from "../measure/quota.ts";
import { sum } from "../measure/statistics.ts";
import { scrape } from "../measure/usage.ts";
import type { Cell, Table } from "../report/table.ts";
import { rowsServe } from "./failover.ts";

const NODES_PER_SESSION = 18;
/** At five million triples, the smaller holds the blocks of about half of the sessions. */
const MEMORIES = { outgrown: "64MiB", ample: "2GiB" };
/** Of one core, for each row, so that rows are what runs out. */
const QUOTA = 0.2;

export const affinity: Scenario = {
  name: "affinity",
  summary: `throughput and cache hits on two rows held to ${QUOTA} cores, for each way of choosing a row`,

  async *run(bench: Bench): AsyncIterable<Table> {
    const obstacle = quotaObstacle();
    if (obstacle) return console.error(`  left out: ${obstacle}`);
    const setup = { mode: "cluster", columns: 1, layout: ["--rows", "2"] } as const;
    const lines = [];
    for (const dataset of bench.generated.slice(0, 1)) {
      await bench.stores.loaded(bench.tartan(setup), dataset);
      for (const [cache, memory] of Object.entries(MEMORIES)) {
        for (const scheduler of ["affinity", "random"]) {
          const flags = ["--scheduler", scheduler, "--memory", memory, "--warm-up", "0"];
          const figures = await bench.stores.reading(bench.tartan({ ...setup, flags }), dataset, (server) =>
            runSessions(server, dataset, 1000 * bench.settings.seconds),
          );
          lines.push({ data: dataset.name, cache: `${cache}, --memory ${memory}`, scheduler, ...figures });
        }
      }
    }
    const note = `${CLIENTS} sessions, each asking again and again about ${NODES_PER_SESSION} nodes of its own.`;
    yield { title: "Session affinity", lines, notes: [note] };
  },
};

async function runSessions(
  server: TartanServer,
  dataset: GeneratedDataset,
  length: number,
): Promise<Record<string, Cell>> {
  const random = new Random(1);
  const sessions = Array.from({ length: CLIENTS }, () => dataset.lookupsQuery(random, NODES_PER_SESSION));
  const send = (client: number): Promise<unknown> => server.endpoint.query(sessions[client], `session-${client}`);
  await rowsServe(server, 2);
  const rows = server.running.processes().filter(({ service }) => service === "data-node");
  const lookups = async (result: string): Promise<number> =>
    sum(
      await Promise.all(
        rows.map((row) => scrape(row.adminUrl as string, "tartan_block_cache_lookups_total", `"${result}"`)),
      ),
    );
  await runClients(CLIENTS, sleep(length), send);
  const [hitsBefore, missesBefore] = [await lookups("hit"), await lookups("miss")];
  const pids = rows.map(({ pid }) => pid);
  const { perSecond } = await underQuotas(pids, QUOTA, () => runClients(CLIENTS, sleep(length), send));
  const [hits, misses] = [(await lookups("hit")) - hitsBefore, (await lookups("miss")) - missesBefore];
  return { "hits, %": (100 * hits) / (hits + misses), misses, "queries a second": perSecond };
}
