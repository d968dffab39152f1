import { AsyncQueue } from "@tartan/runtime";
import type { Batch, Stream } from "../batch/batch.ts";

/**
 * The bounded queue in front of one stage on one column. Messages may overtake each other, so each sender's last one
 * says how many batches it sent, and the stage's input ends when all those counts are in and add up.
 */
export class Inbox {
  /** Resolves when every sender is done, even if the stage stopped reading before that, or when the run fails. */
  readonly closed: Promise<void>;
  private readonly queue: AsyncQueue<Batch>;
  private close: () => void = () => {};
  private sendersLeft: number;
  private batchesDue = 0;

  constructor(senders: number, capacity: number) {
    this.sendersLeft = senders;
    this.queue = new AsyncQueue(capacity);
    this.closed = new Promise((resolve) => {
      this.close = resolve;
    });
  }

  get batches(): Stream {
    return this.queue;
  }

  /** Batches that the stage has yet to take. */
  get depth(): number {
    return this.queue.size;
  }

  /** Resolves when the sender may send again. */
  async accept(batch: Batch | undefined, total: number | undefined): Promise<void> {
    const queued = batch && this.queue.push(batch);
    if (batch) this.batchesDue--;
    if (total !== undefined) {
      this.sendersLeft--;
      this.batchesDue += total;
    }
    if (this.sendersLeft === 0 && this.batchesDue === 0) {
      this.queue.end();
      this.close();
    }
    await queued;
  }

  /** Drops what has come and what will, so that no sender waits for a reader that has gone. */
  discard(): void {
    void this.queue.return();
  }

  fail(error: unknown): void {
    this.queue.fail(error);
    this.close();
  }
}
