import { type CutScans, claimedBy, claimsOf, morselsIn, newClaims, restOf, runPart, type Stream } from "@tartan/engine";
import type { RowWorker } from "./row-worker.ts";
import { type Stage, taskOf } from "./stage.ts";
import type { WorkerRun } from "./worker-run.ts";

export interface Sharing {
  readonly scans: CutScans;
  readonly workers: number;
  /** Gives no more than that many. It is called once, unless the first thread is done within `patience`. */
  recruit(): readonly RowWorker[];
  readonly patience: number;
  /** Whether a thread may take the morsels of another. */
  readonly steals: boolean;
  /** The milliseconds that each is expected to take. */
  readonly expected: number;
}

/** The first thread does its part of a stage as `solutions` is read. `runs` gains the workers' parts as they start. */
export function share(
  stage: Stage,
  { scans, workers, recruit, patience, steals, expected }: Sharing,
): { runs: readonly WorkerRun[]; solutions: Stream } {
  const { plan, input, execution, data, compile } = stage;
  const [{ steps }] = plan.stages;
  const rest = compile(restOf(steps, scans));
  const claims = newClaims(morselsIn(scans), workers + 1, steals);
  const memories = execution.memory.shareWith(workers);
  const runs: WorkerRun[] = [];

  function startWorkers(): void {
    if (execution.context.signal.aborted) return;
    const task = taskOf(stage);
    for (const [at, worker] of recruit().entries()) {
      const part = { scans, claims, thread: at + 1 };
      runs.push(worker.start({ ...task, part, memory: memories[at] }, stage, expected));
    }
  }

  async function* ownPart(): Stream {
    const timer = patience > 0 ? setTimeout(startWorkers, patience) : undefined;
    try {
      yield* runPart(steps, input, { scans, claims, thread: 0 }, execution, data);
    } finally {
      clearTimeout(timer);
    }
  }

  /** A worker with cold caches can take many times as long. It gets as long as its morsels would take here. */
  async function* unlessLate(run: WorkerRun, thread: number, perMorsel: number): Stream {
    const morsels = claimedBy(claims, thread);
    if (morsels.length > 0 && (await run.answersWithin(morsels.length * perMorsel))) return yield* run.remainder();
    run.stop();
    if (morsels.length === 0) return;
    yield* runPart(steps, input, { scans, claims: claimsOf(morsels, claims), thread: 0 }, execution, data);
  }

  async function* pooled(): Stream {
    const started = performance.now();
    for await (const batch of ownPart()) {
      yield batch;
      for (const run of runs) if (run.hasArrivals) yield* run.arrivals();
    }
    const perMorsel = (performance.now() - started) / Math.max(1, claimedBy(claims, 0).length);
    for (const [at, run] of runs.entries()) yield* steals ? unlessLate(run, at + 1, perMorsel) : run.remainder();
  }

  if (patience === 0) startWorkers();
  return { runs, solutions: rest(pooled()) };
}
