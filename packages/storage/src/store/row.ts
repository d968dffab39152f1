import { abortReason, nextSlice, sliceUsedUp, type TartanError } from "@tartan/runtime";
import type { ClockCache } from "../blocks/clock-cache.ts";
import type { KeyValue } from "../disk/key-value.ts";
import { OrderedWrites } from "../disk/ordered-writes.ts";
import { StoredValues } from "../disk/stored-values.ts";
import type { Workshop } from "../indexes/index-editor.ts";
import { SlotReader } from "../indexes/slot-reader.ts";
import { type Content, emptyContent } from "./content.ts";
import { ContentEditor } from "./content-editor.ts";
import { Journal } from "./journal.ts";
import { type Lease, Leases } from "./leases.ts";
import { RowSnapshot } from "./row-snapshot.ts";

const MAX_CHUNK_SLOTS = 128;

export interface RowSettings {
  readonly cache: ClockCache;
  readonly blockSize: number;
  /** The most unfolded changes that a draft may have before it writes blocks of its own. */
  readonly draftLimit: number;
  onCorruption(error: TartanError): void;
  onPublish(): void;
  onGarbage(): void;
}

/** The state that a store, its drafts and its folds share. */
export class Row {
  readonly writes: OrderedWrites;
  readonly values: StoredValues;
  readonly journal: Journal;
  readonly leases: Leases;
  /** Its lease is on the content of the checkpoint, so what recovery needs is never freed. */
  latest: RowSnapshot;
  /** Hold the checkpoints whose sync failed. */
  readonly doubtful: RowSnapshot[] = [];
  private readonly settings: RowSettings;
  private readonly reader: SlotReader;
  private lastTurn: Promise<void> = Promise.resolve();

  constructor(disk: KeyValue, settings: RowSettings) {
    this.settings = settings;
    this.writes = new OrderedWrites(disk);
    this.values = new StoredValues(disk, this.writes);
    this.journal = new Journal(disk, this.writes, this.values);
    this.leases = new Leases(settings.onGarbage);
    this.reader = new SlotReader(this.values, settings.cache, settings.onCorruption);
    this.latest = this.snapshotOf(0, emptyContent());
  }

  /** A snapshot that the caller holds. It shares `lease` if the content needs no value outside it. */
  snapshotOf(version: number, content: Content, lease?: Lease): RowSnapshot {
    return new RowSnapshot(version, content, lease?.retain() ?? this.leases.take(content), this.reader);
  }

  /** Takes over the caller's hold. */
  publish(snapshot: RowSnapshot): void {
    this.latest.release();
    this.latest = snapshot;
    this.settings.onPublish();
  }

  /** A snapshot of `version`: a folded one, with the commits that the log has since as its delta. */
  async withLogSince(folded: RowSnapshot, version: number, signal?: AbortSignal): Promise<RowSnapshot> {
    const editor = this.editor(folded.content, signal);
    await editor.replay(await this.journal.effectsBetween(folded.version, version));
    return this.snapshotOf(version, editor.content(), folded.lease);
  }

  /** Only the holder of the turn may publish. Resolves to the function that passes it on. */
  takeTurn(): Promise<() => void> {
    const earlier = this.lastTurn;
    let endTurn: () => void;
    this.lastTurn = new Promise((resolve) => {
      endTurn = resolve;
    });
    return earlier.then(() => endTurn);
  }

  sweepSoon(): void {
    this.settings.onGarbage();
  }

  editor(content: Content, signal?: AbortSignal): ContentEditor {
    return new ContentEditor(content, this.workshop(signal), this.settings.draftLimit);
  }

  private workshop(signal?: AbortSignal): Workshop {
    const { blockSize } = this.settings;
    return {
      values: this.values,
      reader: this.reader,
      blockSize,
      chunkSlots: Math.min(MAX_CHUNK_SLOTS, Math.max(blockSize, 4)),
      async breathe(): Promise<void> {
        if (signal?.aborted) throw abortReason(signal);
        if (sliceUsedUp()) await nextSlice(signal);
      },
    };
  }
}
