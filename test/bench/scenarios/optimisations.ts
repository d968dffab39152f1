import type { Bench, Scenario } from "../bench.ts";
import type { Dataset, Query } from "../data/dataset.ts";
import type { TartanServer } from "../engines/tartan.ts";
import { agree } from "../measure/answer.ts";
import { Endpoint } from "../measure/endpoint.ts";
import { geometricMean } from "../measure/statistics.ts";
import { timeQueries } from "../measure/timings.ts";
import { MIB, scrape } from "../measure/usage.ts";
import { type Cell, figure, type Table } from "../report/table.ts";

type Parameters = Readonly<Record<string, string>>;

/** The request parameters with and without each. Candidate sets mend a poor order, so they are also tried under `dof`. */
const SWITCHES: readonly { name: string; columns: number; on: Parameters; off: Parameters }[] = [
  { name: "cost-based planning", columns: 1, on: {}, off: { planning: "dof" } },
  { name: "segments", columns: 1, on: {}, off: { disable: "segments" } },
  { name: "dynamic exchange", columns: 4, on: {}, off: { disable: "dynamic-exchange" } },
  { name: "copy", columns: 4, on: {}, off: { disable: "copy" } },
  { name: "candidate sets", columns: 4, on: {}, off: { disable: "candidates" } },
  { name: "candidate sets, dof", columns: 4, on: { planning: "dof" }, off: { planning: "dof", disable: "candidates" } },
];

export const optimisations: Scenario = {
  name: "optimisations",
  summary: "each of the planner's optimisations on and off, on the queries whose plan it changes",

  async *run(bench: Bench): AsyncIterable<Table> {
    for (const dataset of bench.datasets) {
      const lines: Record<string, Cell>[] = [];
      for (const columns of new Set(SWITCHES.map((each) => each.columns))) {
        await bench.stores.reading(bench.tartan({ columns }), dataset, async (server) => {
          // So that neither side pays for cold caches and cold code.
          await timeQueries(server, dataset.queries, 1);
          for (const { name, on, off } of SWITCHES.filter((each) => each.columns === columns)) {
            lines.push({
              optimisation: name,
              columns,
              ...(await compare(server, dataset, on, off, bench.settings.runs)),
            });
          }
        });
      }
      yield {
        title: `Optimisations on ${dataset.name}`,
        lines,
        notes: ["Times are geometric means of warm medians. A gain is the time without over the time with."],
        failed: lines.some((line) => line.answers !== "same"),
      };
    }
  },
};

async function compare(server: TartanServer, dataset: Dataset, on: Parameters, off: Parameters, runs: number) {
  const through = async <T>(parameters: Parameters, work: (endpoint: Endpoint) => Promise<T>): Promise<T> => {
    const endpoint = new Endpoint(`${server.running.url}/sparql`, parameters);
    return work(endpoint).finally(() => endpoint.close());
  };
  const planOf = async (text: string, parameters: Parameters): Promise<string> => {
    const plan = await through({ ...parameters, explain: "true" }, (endpoint) => endpoint.query(text));
    return Buffer.concat(plan)
      .toString()
      .replace(/ {2}\[.*\]$|#\d+/gm, "");
  };
  const queries: Query[] = [];
  for (const query of dataset.queries) {
    if ((await planOf(query.text, on)) !== (await planOf(query.text, off))) queries.push(query);
  }
  const exchanged = (): Promise<number> => scrape(server.running.url, "tartan_exchange_bytes_total");
  const measure = (parameters: Parameters) =>
    through(parameters, async (endpoint) => {
      const before = await exchanged();
      for (const { text } of queries) await endpoint.query(text);
      const bytes = (await exchanged()) - before;
      const timings = (await timeQueries({ ...server, endpoint }, queries, runs)).map((timing) => {
        if ("error" in timing) throw new Error(timing.error);
        return timing;
      });
      return { bytes, timings, mean: geometricMean(timings.map(({ warm }) => warm)) };
    });
  const [withIt, without] = [await measure(on), await measure(off)];
  const gains = queries
    .map(({ name }, at) => ({ name, gain: without.timings[at].warm / withIt.timings[at].warm }))
    .sort((a, b) => b.gain - a.gain)
    .map(({ name, gain }) => `${figure(gain)} ${name}`);
  const differing = queries.filter(
    ({ arbitrary }, at) => !agree(withIt.timings[at].answer, without.timings[at].answer, arbitrary),
  );
  return {
    "plans changed": `${queries.length} of ${dataset.queries.length}`,
    "on, ms": withIt.mean,
    "off, ms": without.mean,
    "best gain": gains[0] ?? "-",
    "worst gain": gains.at(-1) ?? "-",
    "exchanged on, MiB": withIt.bytes / MIB,
    "exchanged off, MiB": without.bytes / MIB,
    answers: differing.map(({ name }) => `${name} DIFFERS`).join(", ") || "same",
  };
}
