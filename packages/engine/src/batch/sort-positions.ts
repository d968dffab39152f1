import { sortedOrder } from "@tartan/storage";
import type { Vector } from "./batch.ts";

export function isAscending(vector: Vector): boolean {
  for (let at = 1; at < vector.length; at++) if (vector[at] < vector[at - 1]) return false;
  return true;
}

export function allPositions(length: number): Int32Array {
  const positions = new Int32Array(length);
  for (let at = 0; at < length; at++) positions[at] = at;
  return positions;
}

/** The positions of equally long vectors of whole numbers, stably sorted by the first, then the second and so on. */
export function sortPositions(...keys: readonly Vector[]): Int32Array {
  return new Int32Array(sortedOrder({ length: keys[0].length, fields: keys }, keys.length));
}
