import type { Signal } from "@tartan/runtime";
import type { WriteQueue } from "./write-queue.ts";

/** A place at the head of a queue, kept until it is released. */
export class QueueLock {
  held = false;
  private readonly queue: WriteQueue;
  private readonly signal: Signal;
  private readonly released: Promise<void>;
  private taken: Promise<void> | undefined;
  release = (): void => undefined;

  constructor(queue: WriteQueue, signal: Signal) {
    this.queue = queue;
    this.signal = signal;
    this.released = new Promise((resolve) => {
      this.release = resolve;
    });
  }

  take(): Promise<void> {
    this.taken ??= new Promise((resolve, reject) => {
      const hold = (): Promise<void> => {
        this.held = true;
        resolve();
        return this.released;
      };
      this.queue.exclusively(this.signal, hold).catch(reject);
    });
    return this.taken;
  }
}
