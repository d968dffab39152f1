import { type Logger, TartanError } from "@tartan/runtime";
import { DEFAULT_BLOCK_SIZE } from "../blocks/block-cutter.ts";
import type { ClockCache } from "../blocks/clock-cache.ts";
import type { Draft, SideDraft, Snapshot } from "../contract.ts";
import { KeyValue } from "../disk/key-value.ts";
import { reachOf } from "./content.ts";
import { importContent } from "./copy.ts";
import { foldLatest } from "./fold.ts";
import { Row } from "./row.ts";
import { RowDraft } from "./row-draft.ts";
import type { RowSnapshot } from "./row-snapshot.ts";

export interface StoreTuning {
  /** The most tuples in a block. */
  readonly blockSize?: number;
  /** A fold starts at this many unfolded changes. A draft that gets to twice as many writes blocks of its own. */
  readonly foldAt?: number;
  /** A fold also starts after this many milliseconds without a commit; 0 for never. */
  readonly foldAfterIdle?: number;
}

export interface StoreOptions extends StoreTuning {
  /** The stores of one thread may share it. */
  readonly cache: ClockCache;
  readonly logger?: Logger;
  /** Hears, perhaps more than once, of corruption that a reader or a fold finds. `open` throws what it finds. */
  readonly onCorruption?: (error: TartanError) => void;
}

export interface StoreFigures {
  readonly quads: number;
  readonly diskBytes: number;
  readonly unfoldedChanges: number;
  readonly folds: number;
}

const DEFAULT_IDLE_MILLISECONDS = 20_000;
const SWEEP_MILLISECONDS = 500;
const FOLD_RETRY_MILLISECONDS = 5000;
/** Replaying a record takes as long as replaying this many changes, and the log is replayed at every start. */
const CHANGES_PER_RECORD = 20;

/** One row of one column, in one folder. It folds its delta and frees its garbage by itself. */
export class Store {
  /** The draft that was prepared when the store last stopped, until it is decided. No other can begin before. */
  prepared: Draft | undefined;
  private readonly disk: KeyValue;
  private readonly row: Row;
  private readonly options: StoreOptions;
  private readonly foldAt: number;
  private readonly stopping = new AbortController();
  private readonly sideDrafts = new Set<RowDraft>();
  private isOpen = false;
  private openDraft: RowDraft | undefined;
  private folding: Promise<void> | undefined;
  private folds = 0;
  private nextFoldTime = 0;
  private idleTimer: NodeJS.Timeout | undefined;
  private sweepTimer: NodeJS.Timeout | undefined;
  private collecting: Promise<unknown> = Promise.resolve();
  private closing: Promise<void> | undefined;

  private constructor(disk: KeyValue, options: StoreOptions) {
    this.disk = disk;
    this.options = options;
    this.foldAt = options.foldAt ?? defaultFoldAt(options.cache.capacity);
    this.row = new Row(disk, {
      cache: options.cache,
      blockSize: options.blockSize ?? DEFAULT_BLOCK_SIZE,
      draftLimit: this.foldAt * 2,
      onCorruption: (error) => options.onCorruption?.(error),
      onPublish: () => this.considerFold(),
      onGarbage: () => this.sweepSoon(),
    });
  }

  /** Opens the store in a folder, or makes an empty one, of version 0. */
  static open(folder: string, options: StoreOptions): Promise<Store> {
    return Store.start(folder, options, async () => undefined);
  }

  /** Makes a store from `Snapshot.export`, in a folder that holds none. It is on disk when this resolves. */
  static import(folder: string, chunks: AsyncIterable<Uint8Array>, options: StoreOptions): Promise<Store> {
    return Store.start(folder, options, async ({ row, prepared }) => {
      if (row.latest.version > 0 || prepared)
        throw new TartanError("already-exists", `${folder} already holds a store.`);
      const { version, editor } = await importContent(chunks, (empty) => row.editor(empty));
      const content = await editor.fold();
      await row.journal.checkpoint(version, content);
      row.publish(row.snapshotOf(version, content));
    });
  }

  private static async start(
    folder: string,
    options: StoreOptions,
    fill: (store: Store) => Promise<void>,
  ): Promise<Store> {
    const store = new Store(await KeyValue.open(folder), options);
    try {
      await store.recover();
      await fill(store);
    } catch (error) {
      await store.close();
      throw error;
    }
    store.isOpen = true;
    store.considerFold();
    store.sweepSoon();
    return store;
  }

  /** Not retained for the caller. A fold replaces it with an equal one, and can free nothing while the old one is held. */
  get latest(): Snapshot {
    return this.row.latest;
  }

  /** Begins the next transaction. Versions must rise, by any step. With `from`, its commit puts that in place of all. */
  draft(version: number, from?: SideDraft): Draft {
    this.requireOpen();
    if (this.openDraft)
      throw new TartanError("failed-precondition", `Draft ${this.openDraft.version} is still undecided.`);
    if (!Number.isSafeInteger(version) || version <= this.latest.version) {
      throw new TartanError("failed-precondition", `Version ${version} cannot follow ${this.latest.version}.`);
    }
    const snapshot = from?.snapshot() as RowSnapshot | undefined;
    const draft = this.begin(version, snapshot);
    snapshot?.release();
    return draft;
  }

  /** Starts from the latest snapshot, and sees none of the commits that follow. */
  sideDraft(version: number): SideDraft {
    this.requireOpen();
    const onEnd = (): void => void this.sideDrafts.delete(draft);
    const draft: RowDraft = new RowDraft(this.row, version, onEnd, { from: this.row.latest, isSide: true });
    this.sideDrafts.add(draft);
    return draft;
  }

  /** Folds now, and gives back what disk space it can. It ends only after the open draft, if there is one. */
  async fold(): Promise<void> {
    await this.folding?.catch(() => undefined);
    await this.startFold();
    await this.collect();
  }

  figures(): StoreFigures {
    const { quadCount, content } = this.row.latest;
    const unfoldedChanges = Math.ceil(content.unfolded);
    return { quads: quadCount, diskBytes: this.disk.diskBytes, unfoldedChanges, folds: this.folds };
  }

  /** A prepared draft stays on disk, undecided. */
  close(): Promise<void> {
    this.closing ??= this.shutDown();
    return this.closing;
  }

  private async recover(): Promise<void> {
    const { row } = this;
    const { checkpoint, version, prepared } = await row.journal.recover();
    const folded = row.snapshotOf(checkpoint.version, checkpoint.content);
    row.publish(await row.withLogSince(folded, version));
    folded.release();
    if (!prepared) return;
    const draft = this.begin(prepared.version);
    this.prepared = draft;
    await draft.resume(prepared.undecided, async (editor) => {
      if ("effects" in prepared) await editor.replay(prepared.effects);
      else editor.effects = undefined;
      return "content" in prepared ? prepared.content : editor.content();
    });
  }

  private requireOpen(): void {
    if (this.closing) throw new TartanError("unavailable", "The store is closed.");
  }

  private begin(version: number, from?: RowSnapshot): RowDraft {
    const onEnd = (): void => {
      this.openDraft = undefined;
      this.prepared = undefined;
    };
    this.openDraft = new RowDraft(this.row, version, onEnd, { from });
    return this.openDraft;
  }

  private get backlog(): number {
    return Math.max(this.row.latest.content.unfolded, this.row.journal.length * CHANGES_PER_RECORD);
  }

  private considerFold(): void {
    if (!this.isOpen) return;
    const idle = this.options.foldAfterIdle ?? DEFAULT_IDLE_MILLISECONDS;
    if (idle > 0) this.idleTimer = this.idleTimer?.refresh() ?? setTimeout(() => this.foldQuietly(), idle).unref();
    if (this.backlog >= this.foldAt && Date.now() >= this.nextFoldTime) this.foldQuietly();
  }

  private foldQuietly(): void {
    if (this.folding) return;
    this.startFold().catch((error: unknown) => {
      this.nextFoldTime = Date.now() + FOLD_RETRY_MILLISECONDS;
      this.idleTimer?.refresh();
      this.warn(error, "A fold failed, and will be tried again. No data is lost.");
    });
  }

  private startFold(): Promise<void> {
    if (this.backlog === 0 || !this.isOpen) return this.folding ?? Promise.resolve();
    this.folding ??= foldLatest(this.row, this.stopping.signal).then(
      () => {
        this.folding = undefined;
        this.folds++;
        this.considerFold();
      },
      (error: unknown) => {
        this.folding = undefined;
        if (error instanceof TartanError && error.code === "data-loss") this.options.onCorruption?.(error);
        throw error;
      },
    );
    return this.folding;
  }

  private sweepSoon(): void {
    if (!this.isOpen) return;
    this.sweepTimer ??= setTimeout(() => {
      this.sweepTimer = undefined;
      this.collect().catch((error: unknown) => this.warn(error, "Could not give back disk space."));
    }, SWEEP_MILLISECONDS).unref();
  }

  private collect(): Promise<void> {
    const { values, leases, journal } = this.row;
    const collected = this.collecting.then(async () => {
      if (!this.isOpen) return;
      values.sweep(reachOf(leases.contents()));
      await values.compact(this.stopping.signal);
      if (this.isOpen) await journal.compact();
    });
    this.collecting = collected.catch(() => undefined);
    return collected;
  }

  private warn(error: unknown, message: string): void {
    if (this.isOpen) this.options.logger?.warn({ err: error }, message);
  }

  private async shutDown(): Promise<void> {
    this.isOpen = false;
    clearTimeout(this.idleTimer);
    clearTimeout(this.sweepTimer);
    this.stopping.abort(new TartanError("unavailable", "The store is closed."));
    const left = [this.openDraft, ...this.sideDrafts].map((draft) => draft?.leave());
    await Promise.allSettled([...left, this.folding, this.collecting]);
    (await this.row.takeTurn())();
    // If the last decision cannot be written, its draft is found prepared at the next start.
    await this.row.writes.flush().catch(() => undefined);
    await this.disk.close();
  }
}

/** A change takes some 250 bytes across the indexes, so this keeps the delta to about a quarter of the cache. */
function defaultFoldAt(cacheBytes: number): number {
  return Math.min(Math.max(cacheBytes / 1000, 20_000), 200_000);
}
