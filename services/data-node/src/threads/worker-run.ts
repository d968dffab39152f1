import { type Batch, type ColumnData, type Execution, fromWire, type Stream } from "@tartan/engine";
import type { WireBatch } from "@tartan/proto/internal/fragment";
import { AsyncQueue, abortReason, type TartanError } from "@tartan/runtime";
import type { DictionarySource } from "@tartan/storage";
import { errorOf, type Report } from "./messages.ts";

/** The run on the first thread that a task is for. */
export interface TaskOwner {
  readonly execution: Execution;
  readonly data: ColumnData;
  readonly dictionary: DictionarySource;
}

/** The first thread's end of one task. Whoever starts one must `stop` it. */
export class WorkerRun {
  readonly owner: TaskOwner;
  /** The milliseconds for which it is expected to have its worker and, once it has ended, for which it did. */
  readonly expected: number;
  milliseconds = 0;
  /** Bounded by the task's credit. */
  private readonly queue = new AsyncQueue<WireBatch>(Number.POSITIVE_INFINITY);
  private readonly tell: (kind: "credit" | "cancel") => void;
  private readonly onAbort = (): void => this.stop(abortReason(this.owner.execution.context.signal));
  private taken = 0;
  private onAnswer: (() => void) | undefined;

  constructor(owner: TaskOwner, expected: number, tell: (kind: "credit" | "cancel") => void) {
    this.owner = owner;
    this.expected = expected;
    this.tell = tell;
    owner.execution.context.signal.addEventListener("abort", this.onAbort);
  }

  /** Not so once it has ended, or while it waits for its reader. */
  get isWorking(): boolean {
    return !this.queue.closed && this.queue.size <= this.owner.execution.settings.queueSize;
  }

  get hasArrivals(): boolean {
    return this.queue.size > 0;
  }

  /** Whether it has given a batch, or has ended, by then. */
  async answersWithin(milliseconds: number): Promise<boolean> {
    const hasAnswered = (): boolean => this.taken > 0 || this.hasArrivals || this.queue.closed;
    if (hasAnswered()) return true;
    let timer: NodeJS.Timeout | undefined;
    await this.owner.execution.waitFor(
      new Promise<void>((resume) => {
        this.onAnswer = resume;
        timer = setTimeout(resume, Math.ceil(milliseconds));
      }),
    );
    clearTimeout(timer);
    return hasAnswered();
  }

  /** The batches that are here already. */
  async *arrivals(): Stream {
    while (this.hasArrivals) yield this.take((await this.queue.next()).value as WireBatch);
  }

  /** All the rest, and then the task's failure if it has one. */
  async *remainder(): Stream {
    for (;;) {
      const { done, value } = await this.owner.execution.waitFor(this.queue.next());
      if (done) return;
      yield this.take(value);
    }
  }

  stop(reason?: TartanError): void {
    this.owner.execution.context.signal.removeEventListener("abort", this.onAbort);
    if (!this.queue.closed) this.tell("cancel");
    this.queue.fail(reason);
    this.onAnswer?.();
  }

  receive(batch: WireBatch): void {
    void this.queue.push(batch);
    this.onAnswer?.();
  }

  end({ milliseconds, tuplesScanned, steps, failure }: Report): void {
    const { data, execution } = this.owner;
    data.countScanned(tuplesScanned);
    this.milliseconds = milliseconds;
    if (steps && !this.queue.closed) execution.profile?.addWorker(steps);
    this.queue.end(failure && errorOf(failure));
    this.onAnswer?.();
  }

  /** Its worker has died. */
  lose(error: TartanError): void {
    this.queue.end(error);
    this.onAnswer?.();
  }

  private take(batch: WireBatch): Batch {
    const { settings, terms } = this.owner.execution;
    if (++this.taken % settings.queueSize === 0 && !this.queue.closed) this.tell("credit");
    return fromWire(batch, terms);
  }
}
