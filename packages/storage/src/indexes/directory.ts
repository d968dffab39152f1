import type { StoredValue } from "../disk/stored-values.ts";
import { compareKeys } from "../tuples/search.ts";
import type { Slot } from "./slot.ts";

/** Some consecutive slots: the unit in which a directory is copied on a change, and in which it is stored. */
export class Chunk {
  readonly slots: readonly Slot[];
  readonly size: number = 0;
  readonly pending: number = 0;
  /** Where a checkpoint has written it, if one has. */
  readonly value: StoredValue | undefined;

  constructor(slots: readonly Slot[], value?: StoredValue) {
    this.slots = slots;
    this.value = value;
    for (const slot of slots) {
      this.size += slot.size;
      this.pending += slot.pending;
    }
  }
}

/** Puts `slots` in place of the slots from `from` up to `to`, which may be none. */
export interface Replacement {
  readonly from: number;
  readonly to: number;
  readonly slots: readonly Slot[];
}

/** The slots of one index in key order. It is immutable, and shares all untouched chunks with its predecessor. */
export class Directory {
  static readonly EMPTY = new Directory([]);

  readonly chunks: readonly Chunk[];
  readonly count: number = 0;
  readonly size: number = 0;
  readonly pending: number = 0;
  /** The number of the first slot of each chunk, and then `count`. */
  private readonly starts: number[] = [0];
  private recentChunk = 0;

  constructor(chunks: readonly Chunk[]) {
    this.chunks = chunks;
    for (const { slots, size, pending } of chunks) {
      this.count += slots.length;
      this.size += size;
      this.pending += pending;
      this.starts.push(this.count);
    }
  }

  slot(at: number): Slot {
    const chunk = this.chunkOf(at);
    return this.chunks[chunk].slots[at - this.starts[chunk]];
  }

  /** The first slot whose last key has a prefix of at least `key`, or `count`. */
  seek(key: Float64Array, width: number): number {
    return this.search("last", key, width, 0);
  }

  /** The first slot whose first key has a prefix above `key`, or `count`. */
  seekAfter(key: Float64Array, width: number): number {
    return this.search("first", key, width, 1);
  }

  /** The tuples in the slots from `from` up to `to`. */
  sizeBetween(from: number, to: number): number {
    let size = 0;
    for (let at = from; at < to; ) {
      const chunk = this.chunkOf(at);
      const isWhole = at === this.starts[chunk] && this.starts[chunk + 1] <= to;
      size += isWhole ? this.chunks[chunk].size : this.slot(at).size;
      at = isWhole ? this.starts[chunk + 1] : at + 1;
    }
    return size;
  }

  /** The numbers of the slots that hold part of the delta. */
  pendingSlots(): number[] {
    const found: number[] = [];
    this.chunks.forEach(({ slots, pending }, chunk) => {
      if (pending === 0) return;
      for (let at = 0; at < slots.length; at++) if (slots[at].pending > 0) found.push(this.starts[chunk] + at);
    });
    return found;
  }

  /** The replacements must be in order, and must not overlap. */
  replace(replacements: readonly Replacement[], chunkSlots: number): Directory {
    if (replacements.length === 0) return this;
    const chunks: Chunk[] = [];
    let open: Slot[] = [];
    const closeChunks = (): void => {
      const parts = Math.ceil(open.length / chunkSlots);
      for (let part = 0; part < parts; part++) {
        const from = Math.floor((part * open.length) / parts);
        chunks.push(new Chunk(open.slice(from, Math.floor(((part + 1) * open.length) / parts))));
      }
      open = [];
    };
    const keep = (from: number, to: number): void => {
      for (let at = from, chunk = from < to ? this.chunkOf(from) : 0; at < to; chunk++) {
        const start = this.starts[chunk];
        const end = Math.min(this.starts[chunk + 1], to);
        // A few leftover slots join the next chunk. So do the slots that are added after a chunk's end.
        if (at === start && open.length * 4 >= chunkSlots) closeChunks();
        const isUntouched = at === start && end < to && open.length === 0;
        if (isUntouched) chunks.push(this.chunks[chunk]);
        else open = open.concat(this.chunks[chunk].slots.slice(at - start, end - start));
        at = end;
      }
    };
    let next = 0;
    for (const { from, to, slots } of replacements) {
      keep(next, from);
      for (const slot of slots) open.push(slot);
      next = to;
    }
    const tail = next < this.count ? this.chunkOf(next) + 1 : this.chunks.length;
    keep(next, this.starts[tail]);
    closeChunks();
    return new Directory(chunks.concat(this.chunks.slice(tail)));
  }

  private chunkOf(at: number): number {
    const { starts } = this;
    if (at >= starts[this.recentChunk] && at < starts[this.recentChunk + 1]) return this.recentChunk;
    let low = 0;
    for (let high = this.chunks.length - 1; low < high; ) {
      const middle = (low + high + 1) >>> 1;
      if (starts[middle] <= at) low = middle;
      else high = middle - 1;
    }
    this.recentChunk = low;
    return low;
  }

  /** The first slot whose bound compares to `key` with at least `least`. */
  private search(bound: "first" | "last", key: Float64Array, width: number, least: number): number {
    const { chunks } = this;
    let chunk = 0;
    for (let high = chunks.length; chunk < high; ) {
      const middle = (chunk + high) >>> 1;
      const { slots } = chunks[middle];
      const slot = slots[slots.length - 1];
      if (compareKeys(bound === "last" ? slot.last : slot.first, key, width) < least) chunk = middle + 1;
      else high = middle;
    }
    if (chunk === chunks.length) return this.count;
    const { slots } = chunks[chunk];
    let at = 0;
    for (let high = slots.length - 1; at < high; ) {
      const middle = (at + high) >>> 1;
      if (compareKeys(bound === "last" ? slots[middle].last : slots[middle].first, key, width) < least) at = middle + 1;
      else high = middle;
    }
    return this.starts[chunk] + at;
  }
}
