import type { Bench, Scenario } from "../bench.ts";
import type { Dataset } from "../data/dataset.ts";
import type { Table } from "../report/table.ts";
import { compareQueries } from "./queries.ts";

export const survey: Scenario = {
  name: "survey",
  summary: "every family of queries on real and generated data, on `tartan serve`",

  async *run(bench: Bench): AsyncIterable<Table> {
    for (const dataset of surveyed(bench))
      yield compareQueries(bench, `Survey of ${dataset.name}`, bench.tartan(), dataset);
  },
};

/** The data sets that have roles, with the survey as their queries. */
export function surveyed(bench: Bench): Dataset[] {
  return bench.allDatasets.filter(({ survey }) => survey.length > 0).map((each) => ({ ...each, queries: each.survey }));
}
