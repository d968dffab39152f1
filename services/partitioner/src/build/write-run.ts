import { type Block, type Changes, encodeChanges, type RunName, RunWriter, toInterleaved } from "@tartan/storage";
import type { TaskContext } from "../crew/task.ts";
import type { Job } from "../job.ts";
import { mergeSpills, type Spill } from "../spill/spill.ts";

export interface RunInput {
  readonly name: RunName;
  readonly column: number;
  readonly spills: Spill[];
  readonly fanIn: number;
  /** Sends the tuples to the column's delta, where a few do not make it rewrite blocks. */
  readonly asChanges: boolean;
}

/** Writes runs to all columns. The spills of each are given for each part, then for each column. */
export async function writeRuns(
  { crew, budget, host, isSmall }: Job,
  runs: readonly { name: RunName; spills: readonly (readonly Spill[])[] }[],
  onProgress?: (fraction: number) => void,
): Promise<void> {
  const inputs = runs.flatMap(({ name, spills }) =>
    Array.from({ length: host.layout.columns }, (_, column) => ({
      name,
      column,
      spills: spills.map((ofPart) => ofPart[column]).filter((spill) => spill.length > 0),
      fanIn: budget.fanIn,
      asChanges: isSmall,
    })),
  );
  await crew.map(
    "writeRun",
    inputs.filter((input) => input.spills.length > 0),
    (input) => input,
    onProgress,
  );
}

/** Merges the spills of one index of one column, and sends them there as blocks. */
export async function writeRun(
  { name, column, spills, fanIn, asChanges }: RunInput,
  context: TaskContext,
): Promise<void> {
  const writer = asChanges ? undefined : new RunWriter(name);
  for await (const tuples of mergeSpills(spills, fanIn, context)) {
    for (const write of writer?.add(tuples) ?? encodeChanges(changesOf(name, tuples))) {
      await context.host.write(column, write);
    }
  }
  for (const write of writer?.finish() ?? []) await context.host.write(column, write);
}

function changesOf(name: RunName, tuples: Block): Changes {
  return { [name === "hashes" || name === "occurrences" ? name : "inserts"]: toInterleaved(tuples) };
}
