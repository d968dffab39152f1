const TWO_TO_THE_32 = 2 ** 32;
const POINT_BITS = 24;

/** The number of values that `idPoint` takes. */
export const POINTS = 2 ** POINT_BITS;

/**
 * Scatters ids evenly below `POINTS`. Stored data depends on this function, so it can never change.
 * Ids are dense, hence the mixing: a plain remainder would follow the rhythm of the input.
 */
export function idPoint(id: number): number {
  let hash = Math.imul(id ^ Math.imul((id / TWO_TO_THE_32) | 0, 0x27d4eb2f), 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash >>> (32 - POINT_BITS);
}

/** The column of a subject under `hash` placement. */
export function subjectColumn(id: number, columns: number): number {
  return (idPoint(id) * columns) >>> POINT_BITS;
}
