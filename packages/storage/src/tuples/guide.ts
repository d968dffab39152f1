/** The longest stretch that a guide covers. */
export const MOST_GUIDED = 0xffff;
export const GUIDE_BYTES_PER_TUPLE = Uint16Array.BYTES_PER_ELEMENT;

/**
 * Says where to look for an id among some ascending ones. A search of a block waits for memory at nearly every step,
 * and this takes one or two. Ids are dense, so buckets of equal width are about equally full.
 */
export class Guide {
  readonly start: number;
  readonly end: number;
  readonly lowest: number;
  /** Buckets for each id. At 1, a bucket holds the tuples of just one. */
  readonly scale: number;
  /** Where each bucket starts, from `start`, and then where the last one ends. */
  readonly offsets: Uint16Array;

  constructor(ids: Float64Array, start: number, end: number) {
    this.start = start;
    this.end = end;
    this.lowest = ids[start];
    this.scale = Math.min(1, (end - start) / (ids[end - 1] - this.lowest + 1));
    const offsets = new Uint16Array(this.bucketOf(ids[end - 1]) + 2);
    for (let at = start; at < end; at++) offsets[this.bucketOf(ids[at]) + 1]++;
    for (let bucket = 1; bucket < offsets.length; bucket++) offsets[bucket] += offsets[bucket - 1];
    this.offsets = offsets;
  }

  /** For an id from the lowest to the highest. */
  bucketOf(id: number): number {
    return ((id - this.lowest) * this.scale) | 0;
  }
}

const guides = new WeakMap<Float64Array, Guide>();

/** The latest guide to each field lasts as long as its block. */
export function guideTo(ids: Float64Array, start: number, end: number): Guide {
  const known = guides.get(ids);
  if (known?.start === start && known.end === end) return known;
  const guide = new Guide(ids, start, end);
  guides.set(ids, guide);
  return guide;
}
