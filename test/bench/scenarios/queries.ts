import type { Bench, Scenario } from "../bench.ts";
import type { Dataset } from "../data/dataset.ts";
import type { Engine } from "../engines/engine.ts";
import { timeQueries } from "../measure/timings.ts";
import { MIB, peakBytes } from "../measure/usage.ts";
import { type Run, sideBySide } from "../report/side-by-side.ts";
import { figure, type Table } from "../report/table.ts";

export const queries: Scenario = {
  name: "queries",
  summary: "first and warm times of every query on `tartan serve`, with the answers compared",

  async *run(bench: Bench): AsyncIterable<Table> {
    for (const dataset of bench.datasets)
      yield compareQueries(bench, `Queries on ${dataset.name}`, bench.tartan(), dataset);
  },
};

/** Times the data set's queries on a Tartan and then on its rival, each freshly started. */
export async function compareQueries(bench: Bench, title: string, tartan: Engine, dataset: Dataset): Promise<Table> {
  const runs: Run[] = [];
  const peaks: string[] = [];
  for (const engine of [tartan, ...bench.rivals]) {
    const name = engine === tartan ? "Tartan" : engine.name;
    await bench.stores.reading(engine, dataset, async (server) => {
      runs.push({ name, timings: await timeQueries(server, dataset.queries, bench.settings.runs) });
      peaks.push(`${engine.name} ${figure(peakBytes(server.pids()) / MIB)} MiB`);
    });
  }
  const table = sideBySide(title, dataset.queries, runs[0], runs[1]);
  return { ...table, notes: [...(table.notes ?? []), `Peak resident memory: ${peaks.join(", ")}.`] };
}
