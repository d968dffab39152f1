import { abortReason, type Signal } from "@tartan/runtime";
import type { FragmentRun } from "./fragment-run.ts";

/** The runs that take deliveries. A peer may be quicker than the coordinator, so a delivery can wait for its run. */
export class RunRegistry {
  private readonly runs = new Map<string, FragmentRun>();
  private readonly waiting = new Map<string, Set<(run: FragmentRun) => void>>();

  get queuedBatches(): number {
    return [...this.runs.values()].reduce((sum, run) => sum + run.queuedBatches, 0);
  }

  add(name: string, run: FragmentRun): void {
    this.runs.set(name, run);
    for (const resume of this.waiting.get(name) ?? []) resume(run);
    this.waiting.delete(name);
  }

  delete(name: string): void {
    this.runs.delete(name);
  }

  /** A run that never starts, or has failed, takes its senders down with the query, which ends the wait. */
  find(name: string, signal: Signal): FragmentRun | Promise<FragmentRun> {
    return (
      this.runs.get(name) ??
      new Promise((resolve, reject) => {
        if (signal.aborted) throw abortReason(signal);
        const waiters = this.waiting.get(name) ?? new Set();
        const giveUp = (): void => {
          waiters.delete(resume);
          if (waiters.size === 0) this.waiting.delete(name);
          reject(abortReason(signal));
        };
        const resume = (run: FragmentRun): void => {
          signal.removeEventListener("abort", giveUp);
          resolve(run);
        };
        signal.addEventListener("abort", giveUp);
        this.waiting.set(name, waiters.add(resume));
      })
    );
  }
}
