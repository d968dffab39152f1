import { create } from "@bufbuild/protobuf";
import { type Layout, noRowError, type RowMember, type Transaction, type View } from "@tartan/catalog";
import { ReadPointSchema } from "@tartan/proto/internal/read_point";
import { type Signal, TartanError } from "@tartan/runtime";
import { anyOf } from "../rows/pick-row.ts";
import type { Ledger } from "./ledger.ts";
import type { ReplicatedDraft } from "./replicated-draft.ts";

const MAX_SCHEME_BYTES = 1 << 20;

interface Attempt {
  readonly onWrite?: (column: number, write: Uint8Array) => void;
  /** Gains the address of each row that a view names. Later views keep to them. */
  readonly readFrom: Set<string>;
  /** Addresses of rows to name only when a column has no other. */
  readonly tried?: ReadonlySet<string>;
}

/** One transaction's use of a draft, which it may share with earlier ones. */
export class DraftTransaction implements Transaction {
  private readonly draft: ReplicatedDraft;
  private readonly ledger: Ledger;
  private readonly attempt: Attempt;
  private currentLayout: Layout;
  /** Once set, every call fails with it and the transaction cannot commit, even if its body goes on. */
  private failure: TartanError | undefined;

  constructor(draft: ReplicatedDraft, ledger: Ledger, layout: Layout, attempt: Attempt = { readFrom: new Set() }) {
    this.draft = draft;
    this.ledger = ledger;
    this.currentLayout = layout;
    this.attempt = attempt;
  }

  get layout(): Layout {
    return this.currentLayout;
  }

  /** Runs `body`, but gives up on it when one of `signals` aborts, so that nothing waits behind a stuck one. */
  async run<T>(body: () => Promise<T>, signals: readonly Signal[]): Promise<T> {
    let giveUp = (): void => undefined;
    try {
      const result = await new Promise<T>((resolve, reject) => {
        giveUp = (): void => reject(signals.find((signal) => signal.aborted)?.reason);
        for (const signal of signals) {
          signal.throwIfAborted();
          signal.addEventListener("abort", giveUp);
        }
        body().then(resolve, reject);
      });
      if (this.failure) throw this.failure;
      return result;
    } finally {
      for (const signal of signals) signal.removeEventListener("abort", giveUp);
      this.failure = ENDED;
    }
  }

  allocateIds(counts: readonly number[]): Promise<number[]> {
    return this.guarded(() => (this.draft.target.side ? this.ledger.setAside(counts) : this.ledger.takeIds(counts)));
  }

  write(column: number, write: Uint8Array): Promise<void> {
    return this.guarded(() => {
      this.draft.checkWritable(column);
      this.draft.add(column, write);
      this.attempt.onWrite?.(column, write);
      return this.draft.keepUp();
    });
  }

  setScheme(scheme: string): Promise<void> {
    return this.guarded(async () => {
      if (Buffer.byteLength(scheme) > MAX_SCHEME_BYTES) {
        throw new TartanError("limit-exceeded", "the placement needs more than 1 MiB of the catalog: choose another");
      }
      this.currentLayout = { ...this.currentLayout, scheme };
    });
  }

  view(): Promise<View> {
    return this.guarded(async () => {
      await this.draft.flush();
      const { progress, target } = this.draft;
      const committedNextIds = [...this.ledger.state.nextIds];
      const written = progress.some(({ steps }) => steps > 0);
      const readPoint = create(ReadPointSchema, {
        generation: target.generation,
        columns: this.layout.columns,
        placement: this.layout.placement,
        versions: progress.map(({ version }) => version),
        nextIds: written ? [...this.ledger.nextIds] : committedNextIds,
        draft: written ? { steps: progress.map(({ steps }) => steps), committedNextIds } : undefined,
      });
      const rows = progress.map(({ rows: holders }, column) => {
        if (holders.length === 0) throw noRowError(column);
        return this.choose(holders);
      });
      return { readPoint, rows };
    });
  }

  private choose(holders: readonly RowMember[]): string {
    const wishes = [
      (row: RowMember): boolean => !this.attempt.tried?.has(row.address),
      (row: RowMember): boolean => row.state === "serving",
      (row: RowMember): boolean => this.attempt.readFrom.has(row.address),
    ];
    const best = wishes.reduce((rows, wish) => (rows.some(wish) ? rows.filter(wish) : rows), holders);
    const { address } = anyOf(best);
    this.attempt.readFrom.add(address);
    return address;
  }

  private async guarded<T>(call: () => Promise<T>): Promise<T> {
    if (this.failure) throw this.failure;
    try {
      return await call();
    } catch (error) {
      this.failure ??= TartanError.from(error);
      throw error;
    }
  }
}

const ENDED = new TartanError("cancelled", "the transaction has ended");
