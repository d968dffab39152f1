import type { Bench, Scenario } from "../bench.ts";
import type { Table } from "../report/table.ts";
import { compareQueries } from "./queries.ts";
import { surveyed } from "./survey.ts";

export const cluster: Scenario = {
  name: "cluster",
  summary: "the survey on `tartan cluster --columns 3`, all on this machine",

  async *run(bench: Bench): AsyncIterable<Table> {
    const engine = bench.tartan({ mode: "cluster", columns: 3 });
    for (const dataset of surveyed(bench)) {
      yield compareQueries(bench, `Cluster of 3 columns on ${dataset.name}`, engine, dataset);
    }
  },
};
