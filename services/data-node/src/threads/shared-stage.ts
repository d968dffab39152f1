import { type CutScans, mayHaveClaimed, morselsIn, newClaims, restOf, runPart, type Stream } from "@tartan/engine";
import type { RowWorker } from "./row-worker.ts";
import { type Stage, taskOf } from "./stage.ts";
import type { WorkerRun } from "./worker-run.ts";

export interface Sharing {
  readonly scans: CutScans;
  readonly workers: readonly RowWorker[];
  /** Whether a thread may take the morsels of another. */
  readonly steals: boolean;
  /** The milliseconds that each is expected to take. */
  readonly expected: number;
}

/** Starts the workers on their parts of a stage. The first thread does its own as `solutions` is read. */
export function share(
  stage: Stage,
  { scans, workers, steals, expected }: Sharing,
): { runs: WorkerRun[]; solutions: Stream } {
  const { plan, input, execution, data, compile } = stage;
  const [{ steps }] = plan.stages;
  const rest = compile(restOf(steps, scans));
  const claims = newClaims(morselsIn(scans), workers.length + 1, steals);
  const memories = execution.memory.shareWith(workers.length);
  const task = taskOf(stage);
  const runs = workers.map((worker, at) =>
    worker.start({ ...task, part: { scans, claims, thread: at + 1 }, memory: memories[at] }, stage, expected),
  );

  async function* pooled(): Stream {
    for await (const batch of runPart(steps, input, { scans, claims, thread: 0 }, execution, data)) {
      yield batch;
      for (const run of runs) if (run.hasArrivals) yield* run.arrivals();
    }
    for (const [at, run] of runs.entries()) {
      if (mayHaveClaimed(claims, at + 1)) yield* run.remainder();
      else run.stop();
    }
  }

  return { runs, solutions: rest(pooled()) };
}
