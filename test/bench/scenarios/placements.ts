import { PLACEMENTS } from "@tartan/placement/names";
import type { Bench, Scenario } from "../bench.ts";
import type { Dataset } from "../data/dataset.ts";
import type { TartanServer } from "../engines/tartan.ts";
import { type Answer, agree, answerOf } from "../measure/answer.ts";
import { geometricMean, median, timed } from "../measure/statistics.ts";
import { MIB, scrape } from "../measure/usage.ts";
import type { Table } from "../report/table.ts";

const COLUMNS = 4;
const PASSES = 3;

/** `graph` is left out: the generated data has only the default graph, which it spreads as `hash` does. */
const COMPARED = PLACEMENTS.filter((placement) => placement !== "graph");

interface Pass {
  readonly answers: Answer[];
  readonly exchangedBytes: number;
  readonly milliseconds: number;
}

export const placements: Scenario = {
  name: "placements",
  summary: `balance, shared terms, bytes exchanged and query time under each placement, on ${COLUMNS} columns`,

  async *run(bench: Bench): AsyncIterable<Table> {
    for (const dataset of bench.generated) {
      const lines = [];
      let hash: Pass | undefined;
      for (const placement of COMPARED) {
        const { seconds, distribution, pass } = await (placement === "workload"
          ? byWorkload(bench, dataset)
          : asLoaded(bench, dataset, placement));
        if (!distribution) throw new Error("the status has no distribution");
        hash ??= pass;
        const reference = hash.answers;
        const differing = dataset.queries.filter(
          ({ arbitrary }, at) => !agree(reference[at], pass.answers[at], arbitrary),
        );
        lines.push({
          placement,
          "load, s": seconds,
          "fullest column over the mean": distribution.balance,
          "shared terms, %": (100 * distribution.sharedTerms) / distribution.terms,
          "exchanged, MiB": pass.exchangedBytes / MIB,
          "of hash's, %": (100 * pass.exchangedBytes) / hash.exchangedBytes,
          "query time, ms": pass.milliseconds,
          answers: differing.map(({ name }) => `${name} DIFFERS`).join(", ") || "same",
        });
      }
      yield {
        title: `Placements on ${dataset.name}, ${COLUMNS} columns`,
        lines,
        notes: [
          `Bytes are those between columns in one pass over the ${dataset.queries.length} queries.`,
          `Query time is the geometric mean of each query's median over ${PASSES} warm runs.`,
          "`workload` is the store of `hash`, repartitioned after one pass, and its time is that of the repartitioning.",
        ],
        failed: lines.some((line) => line.answers !== "same"),
      };
    }
  },
};

const placedBy = (bench: Bench, placement: string) =>
  bench.tartan({ columns: COLUMNS, layout: ["--placement", placement], flags: ["--warm-up", "0"] });

async function asLoaded(bench: Bench, dataset: Dataset, placement: string) {
  const { seconds } = await bench.stores.load(placedBy(bench, placement), dataset);
  return bench.stores.reading(placedBy(bench, placement), dataset, (server) => measure(server, dataset, seconds));
}

function byWorkload(bench: Bench, dataset: Dataset) {
  return bench.stores.changing(placedBy(bench, "hash"), dataset, async (server) => {
    for (const { text } of dataset.queries) await server.endpoint.query(text);
    const elapsed = await timed(() => server.running.client.admin.repartition({ placement: "workload" }));
    return measure(server, dataset, elapsed / 1000);
  });
}

async function measure(server: TartanServer, dataset: Dataset, seconds: number) {
  const { distribution } = await server.running.client.admin.status({ distribution: true });
  return { seconds, distribution, pass: await runQueries(server, dataset) };
}

async function runQueries(server: TartanServer, { queries }: Dataset): Promise<Pass> {
  const exchanged = (): Promise<number> => scrape(server.running.url, "tartan_exchange_bytes_total");
  const before = await exchanged();
  const answers = [];
  for (const { text } of queries) answers.push(answerOf(await server.endpoint.query(text), server.dialect));
  const exchangedBytes = (await exchanged()) - before;
  const medians = [];
  for (const { text } of queries) {
    const times = [];
    for (let pass = 0; pass < PASSES; pass++) times.push(await timed(() => server.endpoint.query(text)));
    medians.push(median(times));
  }
  return { answers, exchangedBytes, milliseconds: geometricMean(medians) };
}
