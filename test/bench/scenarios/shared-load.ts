import { rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Bench, Scenario } from "../bench.ts";
import type { Dataset } from "../data/dataset.ts";
import { runClients } from "../measure/clients.ts";
import { quotaObstacle, underQuotas } from "../measure/quota.ts";
import { timed } from "../measure/statistics.ts";
import { cpuSeconds } from "../measure/usage.ts";
import type { Table } from "../report/table.ts";
import { insertEvent } from "./updates.ts";

/** Of one core, for each partitioner. */
const QUOTA = 0.3;
const MANY = 3;
const WRITE_INTERVAL = 200;

export const sharedLoad: Scenario = {
  name: "shared-load",
  summary: `a load on ${MANY} partitioners against 1, each held to ${QUOTA} cores, and a small write's wait beside it`,

  async *run(bench: Bench): AsyncIterable<Table> {
    const obstacle = quotaObstacle();
    if (obstacle) return console.error(`  left out: ${obstacle}`);
    for (const dataset of bench.generated.slice(0, 1)) {
      const [one, many] = [await loadOn(bench, dataset, 1), await loadOn(bench, dataset, MANY)];
      const lines = [one, many].map((line) => ({ ...line, ratio: one.seconds / line.seconds }));
      yield { title: `Loading ${dataset.name} under quotas`, lines, failed: one.triples !== many.triples };
    }
  },
};

async function loadOn(bench: Bench, dataset: Dataset, partitioners: number) {
  const folder = join(bench.settings.folder, "stores", "shared-load");
  rmSync(folder, { recursive: true, force: true });
  // The partitioners split their share of the memory, and each is to have the same in both runs.
  const flags = ["--partitioners", String(partitioners), "--memory", `${2 * partitioners}GiB`];
  const server = await bench.tartan({ mode: "cluster", columns: 1, flags }).start(folder, dataset);
  try {
    const pids = server.running.processes().flatMap(({ service, pid }) => (service === "partitioner" ? pid : []));
    const before = [cpuSeconds(pids), cpuSeconds(server.pids())];
    const loading = underQuotas(pids, QUOTA, () => timed(() => server.load(dataset.files)));
    let writes = 0;
    const { latencies } = await runClients(1, loading, () =>
      Promise.all([insertEvent(server, writes++), sleep(WRITE_INTERVAL)]),
    );
    const own = cpuSeconds(pids) - before[0];
    const count = await server.endpoint.query("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }");
    return {
      partitioners,
      triples: Number(server.dialect(Buffer.concat(count).toString())[1][0]) - 3 * writes,
      seconds: (await loading) / 1000,
      "their CPU, s": own,
      "other services' CPU, s": cpuSeconds(server.pids()) - before[1] - own,
      "longest small write, s": Math.max(...latencies) / 1000,
    };
  } finally {
    await server.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}
