import { type Signal, TartanError } from "@tartan/runtime";
import { Group, type Job } from "./group.ts";
import type { TermContext } from "./term-context.ts";

/** A transaction, or work that needs the committed state to hold still. */
type Waiting = Job | (Omit<Job, "alone" | "body"> & { readonly work: () => Promise<void> });

export interface Queues {
  readonly writes: WriteQueue;
  /** Its head is held for the life of a side draft. */
  readonly sides: WriteQueue;
}

/** The order of a term's writes. What waits while one group commits makes up the next. */
export class WriteQueue {
  private readonly context: TermContext;
  /** In order of arrival, each with the function that stops listening for its cancellation. */
  private readonly waiting = new Map<Waiting, () => void>();
  private running: Promise<void> | undefined;

  constructor(context: TermContext) {
    this.context = context;
  }

  transact(signal: Signal, alone: boolean, body: Job["body"]): Promise<void> {
    return new Promise((resolve, reject) => this.enqueue({ signal, alone, body, resolve, reject }));
  }

  /** Runs `work` between two groups. */
  exclusively(signal: Signal, work: () => Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => this.enqueue({ signal, work, resolve, reject }));
  }

  /** Once the term's signal has aborted, resolves when the last write has been answered. */
  async drained(): Promise<void> {
    await this.running;
  }

  private enqueue(waiting: Waiting): void {
    waiting.signal.throwIfAborted();
    const withdraw = (): void => {
      this.remove(waiting);
      waiting.reject(TartanError.from(waiting.signal.reason));
    };
    waiting.signal.addEventListener("abort", withdraw);
    this.waiting.set(waiting, () => waiting.signal.removeEventListener("abort", withdraw));
    this.context.metrics.waiting.inc();
    this.running ??= this.run();
  }

  private async run(): Promise<void> {
    // Lets `running` be set before it can be cleared.
    await Promise.resolve();
    for (let first = this.head(); first; first = this.head()) {
      this.remove(first);
      if (this.context.signal.aborted) first.reject(this.context.signal.reason);
      else if ("work" in first) await first.work().then(first.resolve, first.reject);
      else await this.runGroup(first);
    }
    this.running = undefined;
  }

  private async runGroup(first: Job): Promise<void> {
    const group = new Group(this.context);
    await group.run(first);
    for (
      let next = this.head();
      next && "body" in next && !next.alone && !first.alone && group.hasRoom;
      next = this.head()
    ) {
      this.remove(next);
      await group.run(next);
    }
    await group.commit();
  }

  private head(): Waiting | undefined {
    return this.waiting.keys().next().value;
  }

  private remove(waiting: Waiting): void {
    this.waiting.get(waiting)?.();
    if (this.waiting.delete(waiting)) this.context.metrics.waiting.dec();
  }
}
