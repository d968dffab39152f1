import type { Bench, Scenario } from "../bench.ts";
import { median } from "../measure/statistics.ts";
import type { Table } from "../report/table.ts";
import { pointQueries } from "./points.ts";

const STARTS = 3;

export const start: Scenario = {
  name: "start",
  summary: "time from starting the server on a loaded store to its first answer",

  async *run(bench: Bench): AsyncIterable<Table> {
    const lines = [];
    for (const dataset of bench.generated) {
      for (const engine of [bench.tartan(), ...bench.rivals]) {
        await bench.stores.loaded(engine, dataset);
        const seconds = [];
        while (seconds.length < STARTS) {
          const started = performance.now();
          const answered = await bench.stores.reading(engine, dataset, async (server) => {
            await pointQueries(server, dataset)();
            return performance.now();
          });
          seconds.push((answered - started) / 1000);
        }
        lines.push({
          data: dataset.name,
          engine: engine.name,
          "median, s": median(seconds),
          "slowest, s": Math.max(...seconds),
        });
      }
    }
    yield { title: "Start to first answer", lines, notes: [`Of ${STARTS} starts, with the files in the page cache.`] };
  },
};
