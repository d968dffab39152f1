import { TartanError } from "@tartan/runtime/errors";
import { ByteReader } from "../blocks/bytes.ts";
import type { ClockCache } from "../blocks/clock-cache.ts";
import { LazyBlock } from "../blocks/lazy-block.ts";
import type { Block, IndexBlock } from "../contract.ts";
import type { StoredValues } from "../disk/stored-values.ts";
import { symmetricDifference } from "../tuples/symmetric-difference.ts";
import { type Patch, tuplesWith } from "./patch.ts";
import type { Slot, StoredBlock } from "./slot.ts";

/** Reads what slots hold, through the block cache. */
export class SlotReader {
  readonly cache: ClockCache;
  readonly values: Pick<StoredValues, "read">;
  readonly onCorruption: (error: TartanError) => void;

  constructor(values: SlotReader["values"], cache: ClockCache, onCorruption: (error: TartanError) => void) {
    this.values = values;
    this.cache = cache;
    this.onCorruption = onCorruption;
  }

  /** The slot's tuples, if that takes no I/O. */
  cached(slot: Slot): IndexBlock | undefined {
    const tuples = this.inMemory(slot);
    if (!tuples) return undefined;
    slot.isUsed = true;
    this.cache.hits++;
    return tuples;
  }

  /** Fetches all the slots that are not cached in one call, and gives the tuples of each. */
  load(slots: readonly Slot[]): Promise<IndexBlock[]> {
    const atHand = slots.map((slot) => this.cached(slot));
    const sources = slots.map((slot) => slot.base ?? slot);
    const missing = sources.filter(({ loading }, at) => !atHand[at] && !loading);
    this.cache.misses += missing.length;
    if (missing.length > 0) this.fetch(missing);
    return Promise.all(
      slots.map(async (slot, at) => {
        const tuples = atHand[at] ?? (await (sources[at].loading as Promise<IndexBlock>));
        return atHand[at] || !slot.patch ? tuples : (slot.tuples ?? this.patched(slot, slot.patch, tuples));
      }),
    );
  }

  /** The tuples of a patched slot that start with `prefix`, if they can be had for less than merging it all. */
  narrowed(slot: Slot, prefix: Float64Array, width: number): Block | undefined {
    const { tuples, patch, base } = slot;
    if (tuples || !patch) return undefined;
    const stored = base && this.cached(base);
    if (base && !stored) return undefined;
    const changes = patch.changesWith(prefix, width);
    if (!stored) return { length: changes.length, fields: changes.fields.slice(0, -1) };
    return symmetricDifference(tuplesWith(stored, prefix, width), changes, stored.fields.length);
  }

  async read(slot: Slot): Promise<IndexBlock> {
    return this.cached(slot) ?? (await this.load([slot]))[0];
  }

  /** The checked frames of slots that are stored and have no patch, or that are pages. */
  async frames(slots: readonly Slot[], kind: "block" | "page"): Promise<Uint8Array[]> {
    const stored = slots.filter(({ page }) => !page);
    const frames = await this.readStored(stored, (bytes) => ByteReader.open(bytes, kind).bytes);
    let next = 0;
    return slots.map(({ page }) => page ?? frames[next++]);
  }

  private inMemory(slot: Slot): IndexBlock | undefined {
    const { tuples, patch, base } = slot;
    if (tuples || !patch) return tuples;
    if (base) return base.tuples && this.patched(slot, patch, base.tuples);
    return this.keep(slot, LazyBlock.of({ length: slot.size, fields: patch.changes().fields.slice(0, -1) }));
  }

  private fetch(slots: readonly Slot[]): void {
    const fetched = this.readStored(slots, (bytes) => LazyBlock.open(bytes));
    slots.forEach((slot, at) => {
      slot.loading = fetched
        .then((blocks) => this.keep(slot, blocks[at]))
        .finally(() => {
          slot.loading = undefined;
        });
    });
  }

  private async readStored<Result>(slots: readonly Slot[], open: (bytes: Uint8Array) => Result): Promise<Result[]> {
    if (slots.length === 0) return [];
    try {
      return (await this.values.read(slots.map(({ stored }) => (stored as StoredBlock).value))).map(open);
    } catch (error) {
      if (error instanceof TartanError && error.code === "data-loss") this.onCorruption(error);
      throw error;
    }
  }

  private patched(slot: Slot, patch: Patch, base: Block): IndexBlock {
    const tuples = symmetricDifference(base, patch.changes(), base.fields.length);
    if (tuples.length !== slot.size) throw new TartanError("internal", "A block and its part of the delta disagree.");
    return this.keep(slot, LazyBlock.of(tuples));
  }

  private keep(slot: Slot, tuples: LazyBlock): IndexBlock {
    slot.tuples = tuples;
    tuples.reportSize((bytes) => {
      if (slot.tuples === tuples) this.cache.add(slot, bytes);
    });
    return tuples;
  }
}
