import { create } from "@bufbuild/protobuf";
import { type Layout, noRowError, type Transaction, type View } from "@tartan/catalog";
import { ReadPointSchema } from "@tartan/proto/internal/read_point";
import { TartanError } from "@tartan/runtime";
import { anyOf } from "../rows/pick-row.ts";
import type { Ledger } from "./ledger.ts";
import type { ReplicatedDraft } from "./replicated-draft.ts";

const MAX_SCHEME_BYTES = 1 << 20;

/** One transaction's use of a draft, which it may share with earlier ones. */
export class DraftTransaction implements Transaction {
  private readonly draft: ReplicatedDraft;
  private readonly ledger: Ledger;
  private readonly onWrite: (column: number, write: Uint8Array) => void;
  private currentLayout: Layout;
  /** Once set, every call fails with it and the transaction cannot commit, even if its body goes on. */
  private failure: TartanError | undefined;

  constructor(
    draft: ReplicatedDraft,
    ledger: Ledger,
    layout: Layout,
    onWrite: (column: number, write: Uint8Array) => void = (): void => undefined,
  ) {
    this.draft = draft;
    this.ledger = ledger;
    this.currentLayout = layout;
    this.onWrite = onWrite;
  }

  get layout(): Layout {
    return this.currentLayout;
  }

  /** Runs `body`, but gives up on it when one of `signals` aborts, so that nothing waits behind a stuck one. */
  async run<T>(body: () => Promise<T>, signals: readonly AbortSignal[]): Promise<T> {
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
    return this.attempt(() => this.ledger.takeIds(counts));
  }

  write(column: number, write: Uint8Array): Promise<void> {
    return this.attempt(() => {
      this.draft.checkWritable(column);
      this.draft.add(column, write);
      this.onWrite(column, write);
      return this.draft.keepUp();
    });
  }

  setScheme(scheme: string): Promise<void> {
    return this.attempt(async () => {
      if (Buffer.byteLength(scheme) > MAX_SCHEME_BYTES) {
        throw new TartanError("limit-exceeded", "the placement needs more than 1 MiB of the catalog: choose another");
      }
      this.currentLayout = { ...this.currentLayout, scheme };
    });
  }

  view(): Promise<View> {
    return this.attempt(async () => {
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
        const serving = holders.filter((row) => row.state === "serving");
        return anyOf(serving.length > 0 ? serving : holders).address;
      });
      return { readPoint, rows };
    });
  }

  private async attempt<T>(call: () => Promise<T>): Promise<T> {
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
