import { TartanError } from "@tartan/runtime";

/** Someone who waits for a turn. */
export interface Waiter {
  admit(): void;
}

/** Lets a fixed number run at once, and a fixed number wait, first come first served. */
export class Turns {
  readonly #maxRunning: number;
  readonly #maxWaiting: number;
  readonly #running = new Set<Waiter>();
  readonly #waiting = new Set<Waiter>();

  constructor(maxRunning: number, maxWaiting: number) {
    this.#maxRunning = maxRunning;
    this.#maxWaiting = maxWaiting;
  }

  get running(): number {
    return this.#running.size;
  }

  get waiting(): number {
    return this.#waiting.size;
  }

  /** True when the turn is now. Otherwise `admit` is called when it comes. */
  enter(waiter: Waiter): boolean {
    if (this.#running.size < this.#maxRunning) {
      this.#running.add(waiter);
      return true;
    }
    if (this.#waiting.size >= this.#maxWaiting) {
      throw new TartanError(
        "overloaded",
        `the gateway is at its limit of ${this.#maxRunning} running requests (--max-concurrent-queries) ` +
          `and ${this.#maxWaiting} waiting ones (--max-queued-queries); try again shortly`,
      );
    }
    this.#waiting.add(waiter);
    return false;
  }

  /** Gives up a turn, or a place in the queue. */
  leave(waiter: Waiter): void {
    this.#waiting.delete(waiter);
    if (!this.#running.delete(waiter)) return;
    for (const next of this.#waiting) {
      this.#waiting.delete(next);
      this.#running.add(next);
      next.admit();
      return;
    }
  }
}
