import { parseGraphColumns } from "@tartan/placement";
import type { Run } from "../command.ts";
import type { REPARTITION_FLAGS } from "../flags/client-flags.ts";
import { describeDistribution } from "../terminal/grid.ts";
import { Progress } from "../terminal/progress.ts";
import { count, elapsed } from "../terminal/text.ts";
import { withClient } from "./connection.ts";

export const repartition: Run<typeof REPARTITION_FLAGS> = async ({ settings, typed }) => {
  // Here --columns and --placement name the layout to come, not the one to open the store with.
  const { columns, placement, graphColumn = [], quiet, ...connection } = settings;
  const layout = { columns, placement, graphColumns: parseGraphColumns(graphColumn) };
  await withClient({ settings: connection, typed }, async (client, signal) => {
    const progress = new Progress(quiet);
    const result = await client.admin
      .repartition(layout, { signal, onProgress: ({ phase, fraction }) => progress.show(phase, fraction) })
      .finally(() => progress.clear());
    const shape = `${count(result.quads.length, "column")} under ${result.placement} placement`;
    progress.finish(`Moved to ${shape} in ${elapsed(progress.milliseconds)}.\n${describeDistribution(result)}`);
  });
};
