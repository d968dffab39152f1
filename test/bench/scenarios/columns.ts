import type { Bench, Scenario } from "../bench.ts";
import type { Dataset } from "../data/dataset.ts";
import type { TartanServer } from "../engines/tartan.ts";
import { agree, answerOf } from "../measure/answer.ts";
import { sum, timed } from "../measure/statistics.ts";
import { cpuSeconds, MIB, scrape } from "../measure/usage.ts";
import { type Cell, figure, type Table } from "../report/table.ts";

const COLUMN_COUNTS = [1, 2, 4, 8];
const PASSES = 3;
/** Each process compiles the same code, which until then costs a column more than its share of the data does. */
const WARM_UP_PASSES = 12;

export const columns: Scenario = {
  name: "columns",
  summary: `each column's CPU time and the bytes exchanged, on clusters of ${COLUMN_COUNTS.join(", ")} columns`,

  async *run(bench: Bench): AsyncIterable<Table> {
    for (const dataset of bench.generated) {
      const lines = [];
      const answers = [];
      for (const count of COLUMN_COUNTS) {
        const engine = bench.tartan({ mode: "cluster", columns: count });
        const { found, cost } = await bench.stores.reading(engine, dataset, async (server) => {
          const found = [];
          for (const { text } of dataset.queries)
            found.push(answerOf(await server.endpoint.query(text), server.dialect));
          return { found, cost: await costOfPass(server, dataset) };
        });
        answers.push(found);
        const [reference] = answers;
        const differing = dataset.queries.filter(({ arbitrary }, at) => !agree(reference[at], found[at], arbitrary));
        lines.push({
          columns: count,
          ...cost,
          answers: differing.map(({ name }) => `${name} DIFFERS`).join(", ") || "same",
        });
      }
      yield {
        title: `Work per column on ${dataset.name}`,
        lines,
        notes: [`For one warm pass over the ${dataset.queries.length} queries, as the mean of ${PASSES}.`],
        failed: lines.some((line) => line.answers !== "same"),
      };
    }
  },
};

async function costOfPass(server: TartanServer, { queries }: Dataset): Promise<Record<string, Cell>> {
  const nodes = server.running.processes().filter(({ service }) => service === "data-node");
  const others = server.pids().filter((pid) => !nodes.some((node) => node.pid === pid));
  const coordinators = server.running.processes().flatMap(({ service, pid }) => (service === "coordinator" ? pid : []));
  const read = async (): Promise<number[][]> => [
    nodes.map(({ pid }) => cpuSeconds([pid])),
    await Promise.all(nodes.map((node) => scrape(node.adminUrl as string, "tartan_exchange_bytes_total"))),
    [cpuSeconds(others), cpuSeconds(coordinators)],
  ];
  const run = async (passes: number): Promise<void> => {
    for (let pass = 0; pass < passes; pass++) for (const { text } of queries) await server.endpoint.query(text);
  };
  await run(WARM_UP_PASSES);
  const before = await read();
  const elapsed = await timed(() => run(PASSES));
  const [cpu, sent, [rest, coordinator]] = (await read()).map((values, kind) =>
    values.map((value, at) => (value - before[kind][at]) / PASSES),
  );
  return {
    "elapsed, s": elapsed / 1000 / PASSES,
    "busiest column's CPU, s": Math.max(...cpu),
    "all columns' CPU, s": sum(cpu),
    "other services' CPU, s": rest,
    "coordinator, % of all": (100 * coordinator) / (sum(cpu) + rest),
    "exchanged, MiB": sum(sent) / MIB,
    "CPU by column, s": cpu.map(figure).join(" "),
    "sent by column, MiB": sent.map((bytes) => figure(bytes / MIB)).join(" "),
  };
}
