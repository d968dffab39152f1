import { cutPipeline, morselsIn, type Stream, streamOf } from "@tartan/engine";
import { startsFragments } from "@tartan/engine/plan";
import type { Counter, Metrics } from "@tartan/runtime";
import type { RowWorker } from "./row-worker.ts";
import { share } from "./shared-stage.ts";
import { type Stage, taskOf } from "./stage.ts";
import { WorkHistory } from "./work-history.ts";
import type { WorkerPool } from "./worker-pool.ts";
import type { WorkerRun } from "./worker-run.ts";

// These are milliseconds of work.
/** From which it pays to hand a stage to a worker. */
const WORTH_MOVING = 0.3;
/** For each worker that is asked to share a stage. */
const WORTH_SHARING = 2.5;
/** For the last worker too. V8 compiles and collects on the core that would be left, and a short stage would wait for that. */
const WORTH_EVERY_CORE = 12;
/** In a morsel. Each claim runs the steps anew, and a probe may then go through all its blocks again. */
const MORSEL = 4;
/** By which a worker's backlog may exceed the first thread's, which also has requests to read and answers to send. */
const HEAD_START = 3;
/** A plan is new until its repeats have taken this long, which is what it costs a worker to fill its caches and compile. */
const NEW_PLAN = 200;
/** For which the first thread runs a new plan alone. */
const NEW_PLAN_PATIENCE = 60;
/** From which a first run is cut into morsels, in case it is long. The estimate can be ten times too low. */
const WORTH_CUTTING = 5;
const MOST_MORSELS_PER_THREAD = 16;
/** After a stage has met another, the row counts as crowded for this many. Requests that wait in sockets do not show. */
const CROWDED_STAGES = 4;

/**
 * Decides which threads run a stage. A short one stays on the first thread, and a longer one is shared with the workers
 * that are idle. In a crowd, sharing would only add work, so each goes whole to the thread with the least backlog.
 */
export class Threads {
  private readonly pool: WorkerPool;
  /** Gives workers their share of everything, however short, and leaves it to them however late they come. */
  private readonly alwaysShares: boolean;
  private readonly history = new WorkHistory();
  private readonly tasks: Readonly<Record<"part" | "whole", Counter>>;
  /** The stages that the first thread is working on, each with the milliseconds that it is expected to take. */
  private readonly working = new Map<Stage, number>();
  private crowdedFor = 0;

  constructor(pool: WorkerPool, alwaysShares: boolean, metrics: Metrics) {
    this.pool = pool;
    this.alwaysShares = alwaysShares;
    const help = "Stages that this row has given to a worker thread: a part of one, or a whole one.";
    const counter = (kind: string): Counter =>
      metrics.counter({ name: "tartan_worker_tasks_total", help, labels: { kind } });
    this.tasks = { part: counter("part"), whole: counter("whole") };
  }

  run(stage: Stage): Stream {
    const isCrowded = this.working.size > 0 || this.pool.isWorking;
    this.crowdedFor = isCrowded ? CROWDED_STAGES : Math.max(0, this.crowdedFor - 1);
    const expected = this.alwaysShares ? Number.MAX_SAFE_INTEGER : this.history.expected(stage.plan);
    const threshold = this.crowdedFor > 0 ? WORTH_MOVING : this.worthSharing(stage);
    // Only the first thread has the network.
    const mayLeave =
      expected >= threshold &&
      this.pool.size > 0 &&
      stage.input.length > 0 &&
      !startsFragments(stage.plan.stages[0].steps);
    return mayLeave ? this.anywhere(stage, expected) : this.here(stage, expected);
  }

  private isNew({ plan }: Stage): boolean {
    return !this.alwaysShares && (this.history.repeated(plan) ?? 0) < NEW_PLAN;
  }

  private worthSharing(stage: Stage): number {
    if (!this.isNew(stage)) return WORTH_SHARING;
    return this.history.repeated(stage.plan) === undefined ? WORTH_CUTTING : 2 * NEW_PLAN_PATIENCE;
  }

  private async *anywhere(stage: Stage, expected: number): Stream {
    const { plan, input, execution, data } = stage;
    const most = this.pool.size - Number(expected < WORTH_EVERY_CORE && !this.isNew(stage));
    const wanted = input.length === 1 ? Math.min(most, Math.floor(expected / WORTH_SHARING)) : 0;
    // In a crowd, a single worker is of more use with a stage of its own.
    const fewest = this.crowdedFor > 0 && !this.alwaysShares ? 2 : 1;
    const count = morselsFor(expected, wanted + 1);
    const scans = wanted >= fewest ? await cutPipeline(plan.stages[0].steps, count, execution, data) : undefined;
    execution.context.signal.throwIfAborted();
    const workers = scans ? Math.min(wanted, morselsIn(scans) - 1, this.pool.available) : 0;
    if (scans && workers >= fewest) {
      const each = expected / (workers + 1);
      const patience = this.isNew(stage) ? NEW_PLAN_PATIENCE : 0;
      const recruit = (): RowWorker[] => {
        const idle = this.pool.idle(workers);
        this.tasks.part.inc(idle.length);
        return idle;
      };
      const steals = !this.alwaysShares;
      const { runs, solutions } = share(stage, { scans, workers, recruit, patience, steals, expected: each });
      yield* this.here(stage, each, solutions, runs);
    } else {
      const worker = this.betterPlace(stage);
      yield* worker ? this.elsewhere(stage, expected, worker) : this.here(stage, expected);
    }
  }

  private betterPlace({ plan }: Stage): RowWorker | undefined {
    if (plan.copies > 0) return undefined;
    if (this.alwaysShares) return this.pool.idle(1)[0];
    const worker = this.crowdedFor > 0 ? this.pool.leastBehind() : undefined;
    let backlog = HEAD_START;
    for (const expected of this.working.values()) backlog += expected;
    return worker && worker.backlog <= backlog ? worker : undefined;
  }

  private async *elsewhere(stage: Stage, expected: number, worker: RowWorker): Stream {
    const run = worker.start(taskOf(stage), stage, expected);
    this.tasks.whole.inc();
    try {
      yield* run.remainder();
      this.history.note(stage.plan, run.milliseconds);
    } finally {
      run.stop();
    }
  }

  /** Times the first thread's work on a stage, without the time for which others have the thread. */
  private async *here(stage: Stage, expected: number, part?: Stream, runs: readonly WorkerRun[] = []): Stream {
    const { plan, input, execution, compile } = stage;
    let milliseconds = execution.waited;
    const resume = (): void => {
      this.working.set(stage, expected);
      milliseconds -= performance.now();
    };
    const pause = (): void => {
      if (this.working.delete(stage)) milliseconds += performance.now();
    };
    try {
      resume();
      await execution.breathe();
      for await (const batch of part ?? compile(plan.stages[0].steps)(streamOf(input.length > 0 ? [input] : []))) {
        pause();
        yield batch;
        resume();
      }
    } finally {
      pause();
      for (const run of runs) {
        run.stop();
        milliseconds += run.milliseconds;
      }
      this.history.note(plan, milliseconds - execution.waited);
    }
  }
}

function morselsFor(milliseconds: number, threads: number): number {
  return threads * Math.min(MOST_MORSELS_PER_THREAD, Math.max(1, Math.round(milliseconds / threads / MORSEL)));
}
