import { type IndexView, lowerBound, upperBound } from "@tartan/storage";
import type { Vector } from "../batch/batch.ts";

/** The number of tuples whose prefix is from `low` to `high`. It reads only the blocks at the two ends. */
export async function countRange(index: IndexView, low: Vector, high: Vector): Promise<number> {
  const first = index.seek(low, low.length);
  let count = 0;
  for (let at = first; at < index.blockCount && !index.startsAfter(at, high, high.length); at++) {
    if (isInside(index, at, first, high, high.length)) count += index.sizeOf(at);
    else {
      const block = index.cached(at) ?? (await index.load(at));
      count += upperBound(block, high, high.length, 0) - lowerBound(block, low, low.length, 0);
    }
  }
  return count;
}

/** Whether all of a block is within a range that starts in block `first` and ends at `high`. */
export function isInside(index: IndexView, block: number, first: number, high: Vector, keyLength: number): boolean {
  return block > first && block + 1 < index.blockCount && !index.startsAfter(block + 1, high, keyLength);
}
