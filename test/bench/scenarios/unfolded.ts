import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import type { Bench, Scenario } from "../bench.ts";
import type { GeneratedDataset } from "../data/dataset.ts";
import type { TartanServer } from "../engines/tartan.ts";
import { timeQueries } from "../measure/timings.ts";
import { scrape } from "../measure/usage.ts";
import { type Run, sideBySide } from "../report/side-by-side.ts";
import { figure, type Table } from "../report/table.ts";

const CHANGES = 100_000;
const TRIPLES_PER_UPDATE = 1000;

export const unfolded: Scenario = {
  name: "unfolded",
  summary: `query times with ${figure(CHANGES)} changes in the delta, against the folded store`,

  async *run(bench: Bench): AsyncIterable<Table> {
    for (const dataset of bench.generated) {
      const { queries } = dataset;
      const time = async (name: string, server: TartanServer): Promise<Run> => ({
        name,
        timings: await timeQueries(server, queries, bench.settings.runs),
      });
      const folded = await bench.stores.reading(bench.tartan(), dataset, (server) => time("folded", server));
      const updates = await changesTo(dataset);
      yield bench.stores.changing(bench.tartan({ flags: ["--fold-after-idle", "0"] }), dataset, async (server) => {
        const pending = (): Promise<number> => scrape(server.running.url, "tartan_row_unfolded_changes");
        for (const update of updates) await server.update(update);
        const before = await pending();
        const run = await time("unfolded", server);
        const table = sideBySide(`Unfolded changes on ${dataset.name}`, queries, run, { ...folded, otherData: true });
        const note = `The delta held ${figure(before)} changes before the queries and ${figure(await pending())} after.`;
        return { ...table, notes: [...(table.notes ?? []), note] };
      });
    }
  },
};

/** Moves triples from all over the data, at most a twentieth of them, to new subjects: half deletes, half inserts. */
async function changesTo({ files, triples }: GeneratedDataset): Promise<string[]> {
  const stride = Math.max(20, Math.floor(triples / (CHANGES / 2)));
  const chosen: string[] = [];
  let number = 0;
  for (const file of files) {
    for await (const line of createInterface(createReadStream(file))) {
      if (++number % stride === 0 && chosen.length < CHANGES / 2) chosen.push(line);
    }
  }
  return Array.from({ length: Math.ceil(chosen.length / TRIPLES_PER_UPDATE) }, (_, at) => {
    const lines = chosen.slice(at * TRIPLES_PER_UPDATE, (at + 1) * TRIPLES_PER_UPDATE);
    const moved = lines.map((line) => line.replace(">", "-moved>"));
    return `DELETE DATA { ${lines.join("\n")} } ; INSERT DATA { ${moved.join("\n")} }`;
  });
}
