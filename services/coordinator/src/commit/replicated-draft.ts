import { type ColumnState, isInSync, type RowMember } from "@tartan/catalog";
import { ReplicaService } from "@tartan/proto/internal/replica";
import { type Client, createContext, type OwnedContext, TartanError } from "@tartan/runtime";
import {
  beginCommit,
  type CommitEffect,
  type CommitEvent,
  type CommitState,
  shortfall,
  stepCommit,
} from "./commit-machine.ts";
import type { TermContext } from "./term-context.ts";

/** A call carries at most this much, unless a single write is larger. */
const CALL_BYTES = 1 << 20;
/** A writer waits while more than this is unsent. */
const BACKLOG_BYTES = 8 << 20;
/** A row may take twice as long over a call as the rows that suffice, and this much more. */
const GRACE_MS = 2000;

export interface DraftTarget {
  readonly generation: number;
  readonly version: number;
  /** As in a `WriteRequest`. */
  readonly side?: boolean;
  readonly fromSide?: number;
  /** For each column, its committed version and the rows to send the draft to. */
  readonly columns: readonly { readonly base: number; readonly rows: readonly RowMember[] }[];
}

/** The next version, on the live in-sync rows. */
export async function nextTarget({ catalog, ledger, signal }: TermContext): Promise<DraftTarget> {
  const version = await ledger.takeVersion();
  signal.throwIfAborted();
  const { state } = ledger;
  const columns = state.columns.map(({ version: base }, column) => ({
    base,
    rows: catalog.rows(column).filter((row) => isInSync(state, column, row.disk)),
  }));
  return { generation: state.generation, version, columns };
}

/** Writes the new state of the columns that a draft touched to the catalog. */
export type Recorder = (columns: ReadonlyMap<number, ColumnState>) => Promise<void>;

/** Carries out the commit machine's effects: one draft, on the rows of the columns that it touches. */
export class ReplicatedDraft {
  readonly target: DraftTarget;
  private readonly context: TermContext;
  private readonly calls: OwnedContext;
  private readonly unsent: Uint8Array[][];
  private readonly timers = new Set<NodeJS.Timeout>();
  private unsentBytes = 0;
  private state: CommitState;
  private failure: TartanError | undefined;
  private round: Round | undefined;
  private record: Recorder | undefined;
  private readonly onTermEnd = (): void => this.rollBack(this.context.signal.reason);

  constructor(context: TermContext, target: DraftTarget) {
    this.context = context;
    this.target = target;
    this.calls = createContext({ queryId: `version-${target.version}` });
    this.unsent = target.columns.map(() => []);
    // The machine knows a row by its place in the target.
    this.state = beginCommit(
      context.minInSync,
      target.columns.map(({ rows }) => [...rows.keys()]),
    );
    context.signal.addEventListener("abort", this.onTermEnd);
  }

  get failed(): boolean {
    return this.failure !== undefined;
  }

  /** For each column, the version to read, the calls that its rows have taken, and the rows that have taken all. */
  get progress(): { version: number; steps: number; rows: RowMember[] }[] {
    return this.state.columns.map(({ steps, rows }, column) => ({
      version: steps > 0 ? this.target.version : this.target.columns[column].base,
      steps,
      rows: rows.map((row) => this.target.columns[column].rows[row]),
    }));
  }

  /** Throws unless the column has enough rows to take a write. */
  checkWritable(column: number): void {
    if (!this.state.columns[column]) throw new TartanError("internal", `there is no column ${column} to write to`);
    const failure = shortfall(this.state, column);
    if (failure) throw new TartanError(failure.code, failure.message);
  }

  add(column: number, write: Uint8Array): void {
    this.unsent[column].push(write);
    this.unsentBytes += write.length;
  }

  /** Keeps the rows busy, and waits only while the backlog is too long. */
  async keepUp(): Promise<void> {
    if (this.failure) throw this.failure;
    if (!this.round && this.unsentBytes >= CALL_BYTES) this.start("send");
    while (this.unsentBytes > BACKLOG_BYTES) await this.proceed();
  }

  async flush(): Promise<void> {
    while (this.failure || this.round || this.unsentBytes > 0) await this.proceed();
  }

  /** Opens the draft on every column, whether or not it will get a write. */
  async openEverywhere(): Promise<void> {
    await this.start("send", true).finished;
    await this.flush();
  }

  /** Prepares the draft, and has `record` commit it. */
  async commit(record: Recorder): Promise<void> {
    while (this.failure || this.round || this.unsentBytes > CALL_BYTES) await this.proceed();
    this.record = record;
    await this.start("prepare").finished;
    if (this.failure) throw this.failure;
  }

  /** Has no effect once the commit point may have been passed. */
  rollBack(reason: TartanError): void {
    this.dispatch({ type: "roll-back", failure: reason });
  }

  private async proceed(): Promise<void> {
    if (!this.failure) await (this.round ?? this.start("send")).finished;
    if (this.failure) throw this.failure;
  }

  private start(type: "send" | "prepare", everyColumn = false): Round {
    const writes = this.unsent.map((queue) => {
      let count = 0;
      let bytes = 0;
      while (count < queue.length && (count === 0 || bytes + queue[count].length <= CALL_BYTES)) {
        bytes += queue[count++].length;
      }
      this.unsentBytes -= bytes;
      return queue.splice(0, count);
    });
    const round = new Round(writes);
    this.round = round;
    this.dispatch({ type, columns: [...writes.keys()].filter((column) => everyColumn || writes[column].length > 0) });
    return round;
  }

  private dispatch(event: CommitEvent): void {
    const [state, effects] = stepCommit(this.state, event);
    this.state = state;
    for (const effect of effects) this.perform(effect);
  }

  private perform(effect: CommitEffect): void {
    switch (effect.type) {
      case "write":
        void this.write(effect);
        break;
      case "start-timer": {
        const wait = GRACE_MS + performance.now() - (this.round?.started ?? 0);
        this.timers.add(setTimeout(() => this.dispatch({ ...effect, type: "overdue" }), wait));
        break;
      }
      case "leave-out": {
        const { column, row } = this.target.columns[effect.column].rows[effect.row];
        this.context.logger.warn({ column, row, cause: effect.failure.message }, "a write goes on without a row");
        this.context.metrics.rowsLeftOut.inc();
        break;
      }
      case "record":
        void this.recordColumns(effect.columns);
        break;
      case "abort": {
        const { generation, version } = this.target;
        // A row that misses this drops the draft when it gets a later one.
        const call = createContext({ timeout: GRACE_MS, queryId: this.calls.queryId });
        this.client(effect).abort({ generation, version }, call).then(call.release, call.release);
        break;
      }
      case "sent":
        this.finishRound();
        if (this.unsentBytes >= CALL_BYTES) this.start("send");
        break;
      case "fail":
        this.failure = new TartanError(effect.failure.code, effect.failure.message);
        this.end();
        break;
      case "acknowledge":
        this.end();
        break;
    }
  }

  private async write({ column, row, step, prepare }: CommitEffect & { type: "write" }): Promise<void> {
    const { generation, version, columns, side, fromSide } = this.target;
    const { base, rows } = columns[column];
    const request = { disk: rows[row].disk, generation, version, base, step, prepare, side, fromSide };
    try {
      await this.client({ column, row }).write({ ...request, writes: this.round?.writes[column] }, this.calls);
      this.dispatch({ type: "answered", column, row });
    } catch (error) {
      const { code, message } = TartanError.from(error);
      this.dispatch({ type: "failed", column, row, failure: { code, message: `row ${rows[row].row}: ${message}` } });
    }
  }

  private async recordColumns(touched: (CommitEffect & { type: "record" })["columns"]): Promise<void> {
    const columns = new Map<number, ColumnState>();
    for (const { column, rows } of touched) {
      const inSync = rows.map((row) => this.target.columns[column].rows[row]).map(({ row, disk }) => ({ row, disk }));
      columns.set(column, { version: this.target.version, inSync });
    }
    try {
      await this.record?.(columns);
      this.dispatch({ type: "recorded" });
    } catch (error) {
      this.dispatch({ type: "not-recorded", failure: TartanError.from(error) });
    }
  }

  private client({ column, row }: { column: number; row: number }): Client<typeof ReplicaService> {
    return this.context.endpoint.connect(ReplicaService, this.target.columns[column].rows[row].address);
  }

  private finishRound(): void {
    for (const timer of this.timers) clearTimeout(timer);
    this.timers.clear();
    this.round?.finish();
    this.round = undefined;
  }

  private end(): void {
    this.finishRound();
    this.context.signal.removeEventListener("abort", this.onTermEnd);
    this.calls.cancel(DRAFT_ENDED);
  }
}

const DRAFT_ENDED = new TartanError("cancelled", "the draft has ended");

/** One call to each row of some columns. */
class Round {
  readonly started = performance.now();
  readonly writes: readonly Uint8Array[][];
  readonly finished: Promise<void>;
  finish = (): void => undefined;

  constructor(writes: readonly Uint8Array[][]) {
    this.writes = writes;
    this.finished = new Promise((resolve) => {
      this.finish = resolve;
    });
  }
}
