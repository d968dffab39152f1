import { setTimeout as sleep } from "node:timers/promises";
import type { Bench, Scenario } from "../bench.ts";
import { isGenerated, type Query } from "../data/dataset.ts";
import type { Server } from "../engines/engine.ts";
import { agree } from "../measure/answer.ts";
import { CLIENTS, runClients } from "../measure/clients.ts";
import { geometricMean } from "../measure/statistics.ts";
import { type Timing, timeQueries } from "../measure/timings.ts";
import { cpuSeconds } from "../measure/usage.ts";
import type { Table } from "../report/table.ts";

/** A query is heavy if it takes this many milliseconds on one thread, and a point query if it takes under this many. */
const [HEAVY, POINT] = [20, 1];

type Timed = Extract<Timing, { warm: number }>;

interface Measured {
  readonly timings: readonly Timed[];
  /** By mix. */
  readonly rates: readonly { readonly perSecond: number; readonly cores: number }[];
}

export const threads: Scenario = {
  name: "threads",
  summary: `heavy queries, and throughput from ${CLIENTS} clients, with --threads 2 against --threads 1`,

  async *run(bench: Bench): AsyncIterable<Table> {
    for (const dataset of bench.allDatasets.filter((each) => each.survey.length > 0)) {
      // An export measures the writing of its answer, which has one thread.
      const survey = isGenerated(dataset) ? dataset.queries.filter(({ kind }) => kind !== "export") : dataset.survey;
      let mixes: [name: string, queries: Query[]][] | undefined;
      const measure = (count: number): Promise<Measured> =>
        bench.stores.reading(bench.tartan({ flags: ["--threads", String(count)] }), dataset, async (server) => {
          const timings = (await timeQueries(server, survey, bench.settings.runs)).map(succeeded);
          mixes ??= mixesOf(survey, timings);
          const rates = [];
          for (const [, queries] of mixes) rates.push(await rateOf(server, queries, 1000 * bench.settings.seconds));
          return { timings, rates };
        });
      const [one, two] = [await measure(1), await measure(2)];
      yield latencies(`Two threads against one on ${dataset.name}`, survey, one.timings, two.timings);
      const lines = (mixes ?? []).map(([mix, { length }], at) => ({
        mix,
        queries: length,
        "a second, 1 thread": one.rates[at].perSecond,
        "a second, 2 threads": two.rates[at].perSecond,
        ratio: two.rates[at].perSecond / one.rates[at].perSecond,
        "server's cores, 1 thread": one.rates[at].cores,
        "server's cores, 2 threads": two.rates[at].cores,
      }));
      yield { title: `${CLIENTS} clients on two threads and on one, on ${dataset.name}`, lines };
    }
  },
};

function succeeded(timing: Timing): Timed {
  if ("error" in timing) throw new Error(timing.error);
  return timing;
}

function mixesOf(survey: readonly Query[], timings: readonly Timed[]): [string, Query[]][] {
  const under = (milliseconds: number): Query[] => survey.filter((_, at) => timings[at].warm < milliseconds);
  const mixes: [string, Query[]][] = [
    ["all", [...survey]],
    [`under ${HEAVY} ms`, under(HEAVY)],
    [`under ${POINT} ms`, under(POINT)],
  ];
  return mixes.filter(([, queries]) => queries.length > 0);
}

/** The clients go round the queries together, so that each is asked equally often. */
async function rateOf(server: Server, queries: readonly Query[], length: number): Promise<Measured["rates"][number]> {
  let asked = 0;
  const ask = (): Promise<unknown> => server.endpoint.query(queries[asked++ % queries.length].text);
  await runClients(CLIENTS, sleep(length / 2), ask);
  const before = cpuSeconds(server.pids());
  const { perSecond, latencies } = await runClients(CLIENTS, sleep(length), ask);
  return { perSecond, cores: ((cpuSeconds(server.pids()) - before) * perSecond) / latencies.length };
}

function latencies(title: string, survey: readonly Query[], one: readonly Timed[], two: readonly Timed[]): Table {
  const all = survey.map(({ name, arbitrary }, at) => ({
    query: name,
    "1 thread, ms": one[at].warm,
    "2 threads, ms": two[at].warm,
    ratio: one[at].warm / two[at].warm,
    "first ratio": one[at].first / two[at].first,
    answers: agree(one[at].answer, two[at].answer, arbitrary) ? "same" : "DIFFER",
  }));
  const mean = (query: string, lines: typeof all): Table["lines"][number] => ({
    query,
    ratio: geometricMean(lines.map(({ ratio }) => ratio)),
    "first ratio": geometricMean(lines.map((line) => line["first ratio"])),
  });
  const heavy = all.filter((line) => line["1 thread, ms"] >= HEAVY);
  return {
    title,
    lines: [
      ...all,
      mean("geometric mean", all),
      ...(heavy.length > 0 ? [mean(`of those from ${HEAVY} ms`, heavy)] : []),
    ],
    failed: all.some(({ answers }) => answers !== "same"),
  };
}
