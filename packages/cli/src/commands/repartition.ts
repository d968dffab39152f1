import { TartanError } from "@tartan/client";
import type { Run } from "../command.ts";
import type { REPARTITION_FLAGS } from "../flags/client-flags.ts";
import { describeDistribution } from "../terminal/grid.ts";
import { Progress } from "../terminal/progress.ts";
import { count, elapsed } from "../terminal/text.ts";
import { withClient } from "./connection.ts";

export const repartition: Run<typeof REPARTITION_FLAGS> = async ({ settings, typed }) => {
  // Here --columns and --placement name the layout to come, not the one to open the store with.
  const { columns, placement, graphColumn = [], quiet, ...connection } = settings;
  const layout = { columns, placement, graphColumns: Object.fromEntries(graphColumn.map(assignmentOf)) };
  await withClient({ settings: connection, typed }, async (client, signal) => {
    const progress = new Progress(quiet);
    const result = await client.admin
      .repartition(layout, { signal, onProgress: ({ phase, fraction }) => progress.show(phase, fraction) })
      .finally(() => progress.clear());
    const shape = `${count(result.quads.length, "column")} under ${result.placement} placement`;
    progress.finish(`Moved to ${shape} in ${elapsed(progress.milliseconds)}.\n${describeDistribution(result)}`);
  });
};

function assignmentOf(assignment: string): [string, number] {
  const [, graph, column] = /^<?(.+?)>?=(\d{1,9})$/.exec(assignment) ?? [];
  if (graph) return [graph, Number(column)];
  throw new TartanError("invalid-argument", `--graph-column takes IRI=COLUMN or default=COLUMN, not "${assignment}"`);
}
