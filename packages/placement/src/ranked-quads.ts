import { idPoint } from "./subject-column.ts";

export const SUBJECT = 0;
export const PREDICATE = 1;
export const OBJECT = 2;
export const GRAPH = 3;

/**
 * Quads whose fields are ranks in a sorted list of their ids. Ranks order as ids do and are dense,
 * so what is known of each term fits in a plain array.
 */
export interface RankedQuads {
  readonly ids: Float64Array;
  readonly quads: Uint32Array;
}

export function rankQuads(fields: Float64Array): RankedQuads {
  const quads = new Uint32Array(fields.length);
  const seen = distinctIds(fields, quads);
  const ids = seen.slice().sort();
  const ranks = Uint32Array.from(seen, (id) => rankOf(ids, id));
  for (let at = 0; at < quads.length; at++) quads[at] = ranks[quads[at]];
  return { ids, quads };
}

/** The index of `id` in the ascending `ids`, or -1. */
export function rankOf(ids: Float64Array, id: number): number {
  let low = 0;
  let high = ids.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ids[middle] < id) low = middle + 1;
    else high = middle;
  }
  return ids[low] === id ? low : -1;
}

/** Lists each id once, and writes the index of each field's id to `indexes`. */
function distinctIds(fields: Float64Array, indexes: Uint32Array): Float64Array {
  const mask = 2 ** Math.ceil(Math.log2(1.25 * fields.length + 1)) - 1;
  const slots = new Uint32Array(mask + 1);
  const seen = new Float64Array(fields.length);
  let count = 0;
  for (let at = 0; at < fields.length; at++) {
    const id = fields[at];
    let slot = idPoint(id) & mask;
    while (slots[slot] !== 0 && seen[slots[slot] - 1] !== id) slot = (slot + 1) & mask;
    if (slots[slot] === 0) {
      seen[count++] = id;
      slots[slot] = count;
    }
    indexes[at] = slots[slot] - 1;
  }
  return seen.subarray(0, count);
}
