import {
  type Batch,
  type Compile,
  type CutScans,
  cutPipeline,
  mayHaveClaimed,
  morselsIn,
  newClaims,
  type Part,
  restOf,
  runPart,
  type Stream,
  streamOf,
  toWire,
} from "@tartan/engine";
import type { FragmentPlan } from "@tartan/engine/plan";
import type { Counter, Metrics } from "@tartan/runtime";
import type { ExecutionRequest } from "../query/executions.ts";
import { postable, type Task } from "./messages.ts";
import type { RowWorker } from "./row-worker.ts";
import { WorkHistory } from "./work-history.ts";
import type { WorkerPool } from "./worker-pool.ts";
import type { TaskOwner, WorkerRun } from "./worker-run.ts";

/** Milliseconds of work from which it pays to hand a stage to a worker, while the first thread has others to run. */
const WORTH_MOVING = 0.4;
/** Milliseconds of work for each worker that is asked to share a stage. */
const WORTH_SHARING = 1.5;
const MORSELS_PER_THREAD = 16;

/** The first stage of a fragment, with all of its input. */
export interface Stage extends TaskOwner {
  readonly request: ExecutionRequest;
  readonly plan: FragmentPlan;
  readonly input: Batch;
  readonly compile: Compile;
}

/**
 * Decides which threads run a stage. A short one stays on the first thread. A longer one is shared with the workers
 * that are idle or, if the first thread is busy too, goes whole to the thread that has the least to do.
 */
export class Threads {
  private readonly pool: WorkerPool;
  /** Gives workers their share of everything, however short, and leaves it to them however late they come. */
  private readonly alwaysShares: boolean;
  private readonly history = new WorkHistory();
  private readonly tasks: Readonly<Record<"part" | "whole", Counter>>;
  /** The stages that the first thread is working on. */
  private load = 0;

  constructor(pool: WorkerPool, alwaysShares: boolean, metrics: Metrics) {
    this.pool = pool;
    this.alwaysShares = alwaysShares;
    const help = "Stages that this row has given to a worker thread: a part of one, or a whole one.";
    const counter = (kind: string): Counter =>
      metrics.counter({ name: "tartan_worker_tasks_total", help, labels: { kind } });
    this.tasks = { part: counter("part"), whole: counter("whole") };
  }

  run(stage: Stage): Stream {
    if (this.pool.size === 0 || stage.input.length === 0) return alone(stage);
    const expected = this.alwaysShares ? Number.POSITIVE_INFINITY : this.history.expected(stage.plan);
    return expected < WORTH_MOVING ? this.here(stage, alone(stage), []) : this.anywhere(stage, expected);
  }

  private async *anywhere(stage: Stage, expected: number): Stream {
    const { plan, input, execution, data } = stage;
    const wanted = input.length === 1 ? Math.min(this.pool.size, Math.floor(expected / WORTH_SHARING)) : 0;
    // A single worker is of more use with a stage of its own, if the first thread has one already.
    const fewest = this.load > 0 && !this.alwaysShares ? 2 : 1;
    const count = MORSELS_PER_THREAD * (wanted + 1);
    const scans = wanted >= fewest ? await cutPipeline(plan.stages[0].steps, count, execution, data) : undefined;
    execution.context.signal.throwIfAborted();
    // From here until their tasks have started, no worker can die and no cancellation can come.
    const idle = scans ? this.pool.idle(Math.min(wanted, morselsIn(scans) - 1)) : [];
    const worker = scans && idle.length >= fewest ? undefined : this.betterPlace(stage);
    const runs: WorkerRun[] = [];
    try {
      if (worker) yield* this.elsewhere(stage, worker, runs);
      else
        yield* this.here(stage, scans && idle.length > 0 ? this.shared(stage, scans, idle, runs) : alone(stage), runs);
    } finally {
      for (const run of runs) run.stop();
    }
  }

  private betterPlace({ plan }: Stage): RowWorker | undefined {
    if (plan.copies > 0) return undefined;
    if (this.alwaysShares) return this.pool.idle(1)[0];
    const worker = this.load > 0 ? this.pool.leastLoaded() : undefined;
    return worker && worker.load <= this.load ? worker : undefined;
  }

  private async *elsewhere(stage: Stage, worker: RowWorker, runs: WorkerRun[]): Stream {
    const run = worker.start(taskOf(stage), stage);
    runs.push(run);
    this.tasks.whole.inc();
    yield* run.remainder();
    this.history.note(stage.plan, run.milliseconds);
  }

  /** Counts the first thread's work on a stream, but not the time for which its reader has the thread. */
  private async *here({ plan, execution }: Stage, solutions: Stream, runs: readonly WorkerRun[]): Stream {
    let milliseconds = execution.waited;
    let isWorking = false;
    const work = (starts: boolean): void => {
      if (starts === isWorking) return;
      isWorking = starts;
      this.load += starts ? 1 : -1;
      milliseconds += starts ? -performance.now() : performance.now();
    };
    try {
      work(true);
      for await (const batch of solutions) {
        work(false);
        yield batch;
        work(true);
      }
    } finally {
      work(false);
      for (const run of runs) milliseconds += run.milliseconds;
      this.history.note(plan, milliseconds - execution.waited);
    }
  }

  private shared(stage: Stage, scans: CutScans, workers: readonly RowWorker[], runs: WorkerRun[]): Stream {
    const { plan, input, execution, data, compile } = stage;
    const [{ steps }] = plan.stages;
    const claims = newClaims(morselsIn(scans), workers.length + 1, !this.alwaysShares);
    const partOf = (thread: number): Part => ({ scans, claims, thread });
    const shares = execution.memory.shareWith(workers.length);
    const task = taskOf(stage);
    for (const [at, worker] of workers.entries()) {
      runs.push(worker.start({ ...task, part: partOf(at + 1), memory: shares[at] }, stage));
      this.tasks.part.inc();
    }
    async function* pooled(): Stream {
      for await (const batch of runPart(steps, input, partOf(0), execution, data)) {
        yield batch;
        for (const run of runs) if (run.hasArrivals) yield* run.arrivals();
      }
      for (const [at, run] of runs.entries()) if (mayHaveClaimed(claims, at + 1)) yield* run.remainder();
    }
    return compile(restOf(steps, scans))(pooled());
  }
}

function alone({ plan, input, compile }: Stage): Stream {
  return compile(plan.stages[0].steps)(streamOf(input.length > 0 ? [input] : []));
}

function taskOf({ request, input, execution, data, dictionary }: Stage): Task {
  const { plan, constants, now, blankPrefix, analyze } = request;
  return {
    request: { plan, constants: constants && postable(constants), now, blankPrefix, analyze },
    input: postable(toWire(input, execution.terms)),
    columns: data.columns,
    dictionary: { nextIds: dictionary.nextIds, isCommitted: dictionary.isCommitted },
  };
}
