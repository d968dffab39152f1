import type { Bench, Scenario } from "../bench.ts";
import type { Table } from "../report/table.ts";
import { measure, measureRivals, tableOf } from "./queries.ts";

export const survey: Scenario = {
  name: "survey",
  summary: "every family of queries on real and generated data, on `tartan serve` and on a cluster of 3 columns",

  async *run(bench: Bench): AsyncIterable<Table> {
    const tartans = { serve: bench.tartan(), cluster: bench.tartan({ mode: "cluster", columns: 3 }) };
    for (const whole of bench.allDatasets.filter((dataset) => dataset.survey.length > 0)) {
      const dataset = { ...whole, queries: whole.survey };
      const rivals = await measureRivals(bench, dataset);
      for (const [mode, engine] of Object.entries(tartans))
        yield tableOf(`Survey of ${dataset.name} on ${mode}`, dataset, await measure(bench, engine, dataset), rivals);
    }
  },
};
