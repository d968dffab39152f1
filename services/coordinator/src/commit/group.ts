import type { Transaction } from "@tartan/catalog";
import { type Signal, TartanError } from "@tartan/runtime";
import { DraftTransaction } from "./draft-transaction.ts";
import { nextTarget, ReplicatedDraft } from "./replicated-draft.ts";
import type { TermContext } from "./term-context.ts";

/** A group takes no further transaction once it holds this much, or has been open this long. */
const MAX_BYTES = 1 << 20;
const MAX_MS = 25;

export interface Job {
  readonly signal: Signal;
  /** A job that is driven from another process. It may be long, so it shares no group, and it cannot be run again. */
  readonly alone: boolean;
  /** Returns the number of requests that it has served. */
  readonly body: (transaction: Transaction) => Promise<number>;
  readonly resolve: () => void;
  readonly reject: (error: TartanError) => void;
}

type Write = readonly [column: number, write: Uint8Array];

/**
 * Transactions that run one after another on one draft, and share one commit. When one fails, the
 * draft is dropped and a new one takes the writes of those before it, so a row needs no savepoints.
 */
export class Group {
  private readonly context: TermContext;
  private readonly opened = performance.now();
  private readonly accepted: Job[] = [];
  /** The writes of `accepted`, complete for as long as the group has room. */
  private readonly writes: Write[] = [];
  private bytes = 0;
  private requests = 0;
  private scheme: string;
  private draft: ReplicatedDraft | undefined;

  constructor(context: TermContext) {
    this.context = context;
    this.scheme = context.ledger.scheme;
  }

  get hasRoom(): boolean {
    return this.bytes <= MAX_BYTES && performance.now() - this.opened < MAX_MS;
  }

  /** Never fails: a job that does is rejected, and leaves no trace. `tried` holds the rows of its earlier attempts. */
  async run(job: Job, tried: ReadonlySet<string> = new Set()): Promise<void> {
    const { ledger, signal, metrics } = this.context;
    const before = { count: this.writes.length, bytes: this.bytes };
    const readFrom = new Set<string>();
    try {
      const layout = { columns: ledger.state.columns.length, placement: ledger.state.placement, scheme: this.scheme };
      const onWrite = (column: number, write: Uint8Array): void => {
        this.bytes += write.length;
        if (this.bytes <= MAX_BYTES) this.writes.push([column, write]);
      };
      const transaction = new DraftTransaction(await this.openDraft(), ledger, layout, { onWrite, readFrom, tried });
      this.requests += await transaction.run(() => job.body(transaction), [signal, job.signal]);
      this.scheme = transaction.layout.scheme;
      this.accepted.push(job);
    } catch (caught) {
      const error = TartanError.from(caught);
      const allTried = new Set([...tried, ...readFrom]);
      const again = !job.alone && allTried.size > tried.size && this.mayDoBetter(error, allTried);
      if (this.bytes > before.bytes || this.draft?.failed) {
        this.draft?.rollBack(error);
        this.draft = undefined;
        this.writes.length = before.count;
        this.bytes = before.bytes;
      }
      if (again) return this.run(job, allTried);
      metrics.failed.inc();
      job.reject(error);
    }
  }

  /**
   * Never fails: the accepted jobs are all resolved or all rejected. A group without writes still goes
   * through the fence, or a deposed leader could acknowledge an update that found nothing in stale data.
   */
  async commit(): Promise<void> {
    const { ledger, metrics } = this.context;
    if (this.accepted.length === 0) {
      this.draft?.rollBack(new TartanError("cancelled", "no transaction is left"));
      return;
    }
    const started = performance.now();
    try {
      const draft = await this.openDraft();
      await draft.commit((changed) => ledger.commit(changed, this.scheme));
      metrics.commitSeconds.observe((performance.now() - started) / 1000);
      metrics.committed.inc(this.requests);
      for (const job of this.accepted) job.resolve();
    } catch (error) {
      metrics.failed.inc(this.requests);
      for (const job of this.accepted) job.reject(TartanError.from(error));
    }
  }

  /** A row that has died is still listed for a few seconds, and which of its rows failed a read is not known. */
  private mayDoBetter({ code }: TartanError, tried: ReadonlySet<string>): boolean {
    if ((code !== "unavailable" && code !== "data-loss") || !this.draft || this.draft.failed) return false;
    return this.draft.progress.some(({ rows }) => rows.some(({ address }) => !tried.has(address)));
  }

  private async openDraft(): Promise<ReplicatedDraft> {
    if (this.draft) return this.draft;
    this.draft = new ReplicatedDraft(this.context, await nextTarget(this.context));
    for (const [column, write] of this.writes) this.draft.add(column, write);
    return this.draft;
  }
}
