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

/** Times the data set's queries on a Tartan and then on its rival. */
export async function compareQueries(bench: Bench, title: string, tartan: Engine, dataset: Dataset): Promise<Table> {
  const ours = await measure(bench, tartan, dataset);
  return tableOf(title, dataset, ours, await measureRivals(bench, dataset));
}

interface Measured extends Run {
  readonly peakBytes: number;
}

/** On a freshly started server. */
export function measure(bench: Bench, engine: Engine, dataset: Dataset): Promise<Measured> {
  return bench.stores.reading(engine, dataset, async (server) => ({
    name: engine.name,
    timings: await timeQueries(server, dataset.queries, bench.settings.runs),
    peakBytes: peakBytes(server.pids()),
  }));
}

export async function measureRivals(bench: Bench, dataset: Dataset): Promise<Measured[]> {
  const measured: Measured[] = [];
  for (const engine of bench.rivals) measured.push(await measure(bench, engine, dataset));
  return measured;
}

export function tableOf(title: string, { queries }: Dataset, ours: Measured, rivals: readonly Measured[]): Table {
  const table = sideBySide(title, queries, { ...ours, name: "Tartan" }, rivals[0]);
  const peaks = [ours, ...rivals].map((each) => `${each.name} ${figure(each.peakBytes / MIB)} MiB`);
  return { ...table, notes: [...(table.notes ?? []), `Peak resident memory: ${peaks.join(", ")}.`] };
}
