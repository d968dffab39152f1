import { setTimeout as sleep } from "node:timers/promises";
import type { Bench, Scenario } from "../bench.ts";
import type { Server } from "../engines/engine.ts";
import { answerOf } from "../measure/answer.ts";
import { CLIENTS, runClients } from "../measure/clients.ts";
import { median, quantile } from "../measure/statistics.ts";
import type { Table } from "../report/table.ts";

export const updates: Scenario = {
  name: "updates",
  summary: `throughput of small durable updates from ${CLIENTS} clients`,

  async *run(bench: Bench): AsyncIterable<Table> {
    const length = 1000 * bench.settings.seconds;
    const lines = [];
    for (const dataset of bench.generated.slice(0, 1)) {
      for (const engine of [bench.tartan(), bench.tartan({ mode: "cluster", columns: 3 })]) {
        const { perSecond, latencies } = await bench.stores.changing(engine, dataset, async (server) => {
          let sent = 0;
          const send = (): Promise<void> => insertEvent(server, sent++);
          await runClients(CLIENTS, sleep(length / 2), send);
          const traffic = await runClients(CLIENTS, sleep(length), send);
          const { solutions } = answerOf(await server.endpoint.query("SELECT ?e { ?e a <urn:Event> }"), server.dialect);
          if (solutions !== sent) throw new Error(`${sent} updates were acknowledged, and ${solutions} are there`);
          return traffic;
        });
        lines.push({
          data: dataset.name,
          engine: engine.name,
          "updates a second": perSecond,
          "median, ms": median(latencies),
          "99th percentile, ms": quantile(latencies, 0.99),
        });
      }
    }
    yield {
      title: `Updates from ${CLIENTS} clients`,
      lines,
      notes: ["Each inserts three triples with two new terms."],
    };
  },
};

export function insertEvent(server: Server, number: number): Promise<void> {
  return server.update(
    `INSERT DATA { <urn:event:${number}> a <urn:Event> ; <urn:number> ${number} ; <urn:label> "event ${number}" }`,
  );
}
