import type { Resident } from "../blocks/clock-cache.ts";
import type { Outline } from "../blocks/outline.ts";
import type { IndexBlock } from "../contract.ts";
import type { StoredValue } from "../disk/stored-values.ts";
import type { Patch } from "./patch.ts";

/** Pages count towards the size of the delta as one change for this many bytes. */
const PAGE_BYTES_PER_CHANGE = 32;

/** A block or a dictionary page on disk. */
export interface StoredBlock extends Outline {
  readonly value: StoredValue;
}

interface SlotContent {
  readonly first: Float64Array;
  readonly last: Float64Array;
  readonly size: number;
  readonly base?: Slot;
  readonly stored?: StoredBlock;
  readonly patch?: Patch;
  readonly page?: Uint8Array;
}

/**
 * One entry of a directory, which is never empty. Apart from the cached form it never changes. It is one of:
 * a stored block; a stored block (`base`) with a patch; a patch alone; or a page that is not stored yet.
 */
export class Slot implements Resident {
  /** Bounds on the tuples, which a patch's deletes may leave loose. The bounds of two slots never overlap. */
  readonly first: Float64Array;
  readonly last: Float64Array;
  readonly size: number;
  readonly base: Slot | undefined;
  /** That of `base`, if there is one. */
  readonly stored: StoredBlock | undefined;
  readonly patch: Patch | undefined;
  readonly page: Uint8Array | undefined;
  /** The tuples, patch included, while they are cached. */
  tuples: IndexBlock | undefined;
  loading: Promise<IndexBlock> | undefined;
  isUsed = false;

  constructor({ first, last, size, base, stored, patch, page }: SlotContent) {
    this.first = first;
    this.last = last;
    this.size = size;
    this.base = base;
    this.stored = stored ?? base?.stored;
    this.patch = patch;
    this.page = page;
    this.tuples = undefined;
    this.loading = undefined;
  }

  static ofStored({ length, first, last, summary }: Outline, value: StoredValue): Slot {
    return new Slot({ first, last, size: length, stored: { length, first, last, summary, value } });
  }

  /** How much of the delta it holds, in changes. */
  get pending(): number {
    return this.patch?.length ?? Math.ceil((this.page?.length ?? 0) / PAGE_BYTES_PER_CHANGE);
  }

  evict(): void {
    this.tuples = undefined;
  }
}
