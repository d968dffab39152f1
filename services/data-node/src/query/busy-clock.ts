import { performance } from "node:perf_hooks";

/**
 * The read load that rows are scaled by: the time for which the thread was active while a fragment was running.
 * Waiting for a slow reader is not load, and neither is copying a peer, during which a row runs no fragments.
 */
export class BusyClock {
  private running = 0;
  private milliseconds = 0;
  private since = 0;

  get fragmentsRunning(): number {
    return this.running;
  }

  get seconds(): number {
    return (this.milliseconds + (this.running > 0 ? activeTime() - this.since : 0)) / 1000;
  }

  start(): void {
    if (this.running++ === 0) this.since = activeTime();
  }

  stop(): void {
    if (--this.running === 0) this.milliseconds += activeTime() - this.since;
  }
}

/**
 * The busy time of a row of several threads, which rises by a second each second when the row is full. That is their
 * mean, or the first thread's own while that is higher: short queries run only there, and can fill it alone.
 */
export class BusyShare {
  private readonly threads: number;
  private seconds = 0;
  private before = { first: 0, workers: 0 };

  constructor(threads: number) {
    this.threads = threads;
  }

  /** Takes the seconds so far of the first thread, and of all the workers. */
  after(first: number, workers: number): number {
    const own = first - this.before.first;
    this.seconds += Math.max(own, (own + workers - this.before.workers) / this.threads);
    this.before = { first, workers };
    return this.seconds;
  }
}

function activeTime(): number {
  return performance.now() - performance.nodeTiming.idleTime;
}
