import type { Bench, Scenario } from "../bench.ts";
import type { Query } from "../data/dataset.ts";
import { PRUNABLE_QUERIES } from "../data/watdiv-queries.ts";
import type { TartanServer } from "../engines/tartan.ts";
import { agree } from "../measure/answer.ts";
import { Endpoint } from "../measure/endpoint.ts";
import { geometricMean } from "../measure/statistics.ts";
import { timeQueries } from "../measure/timings.ts";
import { MIB, scrape } from "../measure/usage.ts";
import { type Cell, figure, type Table } from "../report/table.ts";

type Parameters = Readonly<Record<string, string>>;

interface Switch {
  readonly name: string;
  readonly store: keyof typeof STORES;
  /** The request parameters with it, and without. */
  readonly on: Parameters;
  readonly off: Parameters;
}

const STORES = {
  "1 column": { columns: 1 },
  "4, hash": { columns: 4 },
  "4, min-cut": { columns: 4, layout: ["--placement", "min-cut"] },
};

/** Candidate sets mend a poor order, so they are also tried under `dof`. */
const SWITCHES: readonly Switch[] = [
  { name: "cost-based planning", store: "1 column", on: {}, off: { planning: "dof" } },
  { name: "segments", store: "1 column", on: {}, off: { disable: "segments" } },
  { name: "copy", store: "4, hash", on: {}, off: { disable: "copy" } },
  { name: "candidate sets", store: "4, hash", on: {}, off: { disable: "candidates" } },
  {
    name: "candidate sets, dof",
    store: "4, hash",
    on: { planning: "dof" },
    off: { planning: "dof", disable: "candidates" },
  },
  { name: "dynamic exchange", store: "4, hash", on: {}, off: { disable: "dynamic-exchange" } },
  { name: "dynamic exchange", store: "4, min-cut", on: {}, off: { disable: "dynamic-exchange" } },
];

export const optimisations: Scenario = {
  name: "optimisations",
  summary: "each of the planner's optimisations on and off, on the queries whose plan it changes",

  async *run(bench: Bench): AsyncIterable<Table> {
    for (const dataset of bench.datasets) {
      const lines: Record<string, Cell>[] = [];
      const queries = [...dataset.queries, ...(dataset.name.startsWith("watdiv") ? PRUNABLE_QUERIES : [])];
      for (const [store, setup] of Object.entries(STORES)) {
        await bench.stores.reading(bench.tartan(setup), dataset, async (server) => {
          for (const each of SWITCHES.filter((one) => one.store === store)) {
            lines.push({
              optimisation: each.name,
              store,
              ...(await compare(server, queries, each, bench.settings.runs)),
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

async function compare(server: TartanServer, all: readonly Query[], { on, off }: Switch, runs: number) {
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
  for (const query of all) {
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
  // So that neither side pays for cold caches and cold code.
  for (const parameters of [on, off]) await measure(parameters);
  const [withIt, without] = [await measure(on), await measure(off)];
  const gains = queries
    .map(({ name }, at) => ({ name, gain: without.timings[at].warm / withIt.timings[at].warm }))
    .sort((a, b) => b.gain - a.gain)
    .map(({ name, gain }) => `${figure(gain)} ${name}`);
  const differing = queries.filter(
    ({ arbitrary }, at) => !agree(withIt.timings[at].answer, without.timings[at].answer, arbitrary),
  );
  return {
    "plans changed": `${queries.length} of ${all.length}`,
    "on, ms": withIt.mean,
    "off, ms": without.mean,
    "best gain": gains[0] ?? "-",
    "worst gain": gains.at(-1) ?? "-",
    "exchanged on, MiB": withIt.bytes / MIB,
    "exchanged off, MiB": without.bytes / MIB,
    answers: differing.map(({ name }) => `${name} DIFFERS`).join(", ") || "same",
  };
}
