import type { StoredName } from "../blocks/layouts.ts";
import type { Outline } from "../blocks/outline.ts";
import type { Block, Direction } from "../contract.ts";
import type { Chunk, Directory } from "../indexes/directory.ts";
import type { Slot } from "../indexes/slot.ts";

/** How a snapshot differs from the one that a mirror showed last. It can be posted to another thread. */
export interface MirrorNews {
  /** Numbers the store. A mirror forgets what it knew when that changes. */
  readonly store: number;
  readonly version: number;
  readonly unfolded: number;
  /** Whether the two differ only in their deltas. */
  readonly sharesLease: boolean;
  /** The predicate sets of the segments that are new or, with `isWhole`, of all but the catch-all. */
  readonly segments: Readonly<Record<Direction, { readonly isWhole: boolean; readonly sets: Float64Array[] }>>;
  /** Those that have changed. */
  readonly directories: Readonly<Partial<Record<StoredName, readonly ChunkNews[]>>>;
}

export interface ValueName {
  readonly id: number;
  readonly bytes: number;
}

/** A position in the last directory, a chunk that can be read from disk, or the slots of one that cannot. */
export type ChunkNews = number | ValueName | SlotNews[];

/** A position in `droppedSlots`, or a new slot. */
export type SlotNews = number | NewSlot;

export interface NewSlot {
  readonly first: Float64Array;
  readonly last: Float64Array;
  readonly size: number;
  readonly stored?: { readonly outline: Outline; readonly value: ValueName };
  readonly changes?: Block;
  readonly page?: Uint8Array;
}

/** The slots of the last directory's chunks, less those at the positions that the news keeps. */
export function droppedSlots({ chunks }: Directory, news: readonly (ChunkNews | Chunk)[]): Slot[] {
  const kept = new Set(news);
  return chunks.flatMap(({ slots }, at) => (kept.has(at) ? [] : slots));
}
