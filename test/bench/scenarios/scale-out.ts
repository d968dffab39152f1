import { setTimeout as sleep } from "node:timers/promises";
import type { Bench, Scenario } from "../bench.ts";
import type { Dataset, Query } from "../data/dataset.ts";
import type { TartanServer } from "../engines/tartan.ts";
import { type Answer, agree, answerOf } from "../measure/answer.ts";
import { CLIENTS, runClients } from "../measure/clients.ts";
import { quotaObstacle, underQuotas } from "../measure/quota.ts";
import { geometricMean, median, timed } from "../measure/statistics.ts";
import { cpuSeconds } from "../measure/usage.ts";
import type { Table } from "../report/table.ts";
import { rowsServe } from "./failover.ts";

/** Of one core, for each data node: four of them then leave the other services and the client more than a core. */
const QUOTA = 0.2;
const MANY = 4;
/** A query is heavy if it takes this many milliseconds on one column with no quota. */
const HEAVY = 30;
const WARM_UP_PASSES = 4;
const PASSES = 3;

/** The data nodes split their share of the memory, and each is to have the same however many there are. */
const flagsFor = (nodes: number): string[] => ["--threads", "1", "--memory", `${6 * nodes}GiB`];

export const scaleOut: Scenario = {
  name: "scale-out",
  summary: `${MANY} columns against 1, and ${MANY} rows against 1, with each data node held to ${QUOTA} cores`,

  async *run(bench: Bench): AsyncIterable<Table> {
    const obstacle = quotaObstacle();
    if (obstacle) return console.error(`  left out: ${obstacle}`);
    for (const dataset of bench.generated.slice(0, 1)) {
      // An export measures the gateway, which has no quota.
      const queries = dataset.queries.filter(({ kind }) => kind !== "export");
      yield* byColumns(bench, dataset, queries);
      yield await byRows(bench, dataset, queries);
    }
  },
};

function dataNodes({ running }: TartanServer): number[] {
  return running.processes().flatMap(({ service, pid }) => (service === "data-node" ? pid : []));
}

/** Runs `work` under the quotas, and adds the CPU seconds of each kind of service meanwhile. */
async function metered<Result>(server: TartanServer, work: () => Promise<Result>) {
  const services = ["data-node", "coordinator", "gateway"];
  const pidsOf = (name: string) =>
    server.running.processes().flatMap(({ service, pid }) => (service === name ? pid : []));
  const before = services.map((name) => cpuSeconds(pidsOf(name)));
  const result = await underQuotas(dataNodes(server), QUOTA, work);
  const cpu = services.map((name, at) => [`CPU of ${name}s, s`, cpuSeconds(pidsOf(name)) - before[at]] as const);
  return { result, cpu: Object.fromEntries(cpu) };
}

async function medians(server: TartanServer, queries: readonly Query[], passes: number): Promise<number[]> {
  const times = queries.map((): number[] => []);
  for (let pass = 0; pass < passes; pass++) {
    for (const [at, { text }] of queries.entries()) times[at].push(await timed(() => server.endpoint.query(text)));
  }
  return times.map(median);
}

async function* byColumns(bench: Bench, dataset: Dataset, all: readonly Query[]): AsyncIterable<Table> {
  let heavy = all;
  const measure = (columns: number) =>
    bench.stores.reading(
      bench.tartan({ mode: "cluster", columns, flags: flagsFor(columns) }),
      dataset,
      async (server) => {
        const free = await medians(server, heavy, WARM_UP_PASSES);
        if (columns === 1) heavy = all.filter((_, at) => free[at] >= HEAVY);
        const answers: Answer[] = [];
        for (const { text } of heavy) answers.push(answerOf(await server.endpoint.query(text), server.dialect));
        return { answers, ...(await metered(server, () => medians(server, heavy, PASSES))) };
      },
    );
  const [one, many] = [await measure(1), await measure(MANY)];
  const lines = heavy.map(({ name, arbitrary }, at) => ({
    query: name,
    "1 column, ms": one.result[at],
    [`${MANY} columns, ms`]: many.result[at],
    ratio: one.result[at] / many.result[at],
    answers: agree(one.answers[at], many.answers[at], arbitrary) ? "same" : "DIFFER",
  }));
  yield {
    title: `Heavy queries on ${dataset.name}, under quotas`,
    lines: [...lines, { query: "geometric mean", ratio: geometricMean(lines.map(({ ratio }) => ratio)) }],
    failed: lines.some(({ answers }) => answers !== "same"),
  };
  yield {
    title: `CPU time for ${PASSES} passes over them`,
    lines: [
      { columns: 1, ...one.cpu },
      { columns: MANY, ...many.cpu },
    ],
  };
}

/** The mix has the queries that give a row work to do and have short answers, so that rows are what runs out. */
async function byRows(bench: Bench, dataset: Dataset, all: readonly Query[]): Promise<Table> {
  const mix = all.filter(({ kind }) => ["count distinct", "top-k", "not exists", "contains"].includes(kind));
  const length = 1000 * bench.settings.seconds;
  const lines = [];
  for (const rows of [1, MANY]) {
    const engine = bench.tartan({ mode: "cluster", columns: 1, flags: flagsFor(rows) });
    const { result, cpu } = await bench.stores.changing(engine, dataset, async (server) => {
      await server.running.client.admin.scale(0, rows);
      await rowsServe(server, rows);
      let asked = 0;
      const ask = (): Promise<unknown> => server.endpoint.query(mix[asked++ % mix.length].text);
      await runClients(CLIENTS, sleep(2 * length * rows), ask);
      return metered(server, () => runClients(CLIENTS, sleep(3 * length), ask));
    });
    lines.push({ rows, "queries a second": result.perSecond, ...cpu });
  }
  const [{ "queries a second": ofOne }] = lines;
  return {
    title: `${CLIENTS} clients on ${dataset.name}, under quotas`,
    lines: lines.map((line) => ({ ...line, ratio: line["queries a second"] / ofOne })),
    notes: [`They go round ${mix.map(({ name }) => name).join(", ")}.`],
  };
}
