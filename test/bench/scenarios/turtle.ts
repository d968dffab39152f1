import { join } from "node:path";
import type { Bench, Scenario } from "../bench.ts";
import { asTurtle } from "../data/as-turtle.ts";
import type { Table } from "../report/table.ts";

export const turtle: Scenario = {
  name: "turtle",
  summary: "a load of Turtle against one of the same triples as N-Triples",

  async *run(bench: Bench): AsyncIterable<Table> {
    const lines = [];
    let failed = false;
    for (const dataset of bench.allDatasets.filter(({ files }) => files.every((file) => file.endsWith(".nt")))) {
      const converted = await asTurtle(dataset, join(bench.settings.folder, "data"));
      const plain = await bench.stores.load(bench.tartan(), dataset);
      const { triples, seconds, cpuSeconds } = await bench.stores.load(bench.tartan(), converted);
      failed ||= triples !== plain.triples;
      lines.push({
        data: dataset.name,
        "N-Triples, s": plain.seconds,
        "Turtle, s": seconds,
        "Turtle's rate, %": (100 * plain.seconds) / seconds,
        "N-Triples, CPU s": plain.cpuSeconds,
        "Turtle, CPU s": cpuSeconds,
      });
    }
    yield { title: "Loading Turtle", lines, failed, notes: failed ? ["The two hold other numbers of triples."] : [] };
  },
};
