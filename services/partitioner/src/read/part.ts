import type { Extent } from "../spill/scratch.ts";

const SLOT_BITS = 10;

/** Terms are grouped by hash into this many slots, so that equal terms of different parts can meet. */
export const SLOTS = 2 ** SLOT_BITS;

export function slotOf(hash: number): number {
  return hash >>> (32 - SLOT_BITS);
}

/**
 * As much of the input as one thread holds at a time, in scratch files. Its terms are numbered in
 * the order of their first sight. Those that need the dictionary also have a *place*: their index
 * in slot order.
 */
export interface Part {
  /** Uint32: four term numbers for each quad. */
  readonly quads: Extent;
  /** Float64, by number: the id of a term that needs no dictionary, or else `-1 - place`. */
  readonly terms: Extent;
  /** The texts, by place. */
  readonly text: Extent;
  /** Uint32, by place: where each text starts, and then where the last one ends. */
  readonly starts: Extent;
  /** Int32, by place. */
  readonly hashes: Extent;
  /** The first place of each slot, and then the number of places. */
  readonly slotPlaces: Uint32Array;
  /** Where each slot's texts start, and then where the last one's end. */
  readonly slotOffsets: Uint32Array;
}
