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

function activeTime(): number {
  return performance.now() - performance.nodeTiming.idleTime;
}
