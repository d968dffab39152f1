import type { Bench, Scenario } from "../bench.ts";
import { isGenerated } from "../data/dataset.ts";
import { MIB } from "../measure/usage.ts";
import type { Table } from "../report/table.ts";

export const load: Scenario = {
  name: "load",
  summary: "time, memory and disk to load each data set, until it is durable and can be queried",

  async *run(bench: Bench): AsyncIterable<Table> {
    const lines = [];
    let failed = false;
    for (const dataset of bench.allDatasets) {
      const ours = await bench.stores.load(bench.tartan(), dataset);
      failed ||= isGenerated(dataset) && ours.triples !== dataset.triples;
      for (const engine of [bench.tartan(), ...bench.rivals]) {
        const { triples, seconds, cpuSeconds, peakBytes, diskBytes } = await bench.stores.load(engine, dataset);
        lines.push({
          data: dataset.name,
          engine: engine.name,
          triples,
          seconds,
          "times Tartan's": seconds / ours.seconds,
          "server CPU, s": cpuSeconds,
          "peak memory, MiB": peakBytes / MIB,
          "bytes a triple": diskBytes / triples,
        });
      }
    }
    yield { title: "Loading", lines, failed, notes: failed ? ["Tartan holds other triples than were generated."] : [] };
  },
};
