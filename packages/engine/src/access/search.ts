import type { Block, IndexView } from "@tartan/storage";
import type { Vector } from "../batch/batch.ts";

/** The first position from `from` on whose id is at least `id`. It gallops, so a near one is found in few steps. */
export function gallop(ids: Vector, from: number, to: number, id: number): number {
  if (from >= to || ids[from] >= id) return from;
  let below = from;
  let stride = 1;
  while (below + stride < to && ids[below + stride] < id) {
    below += stride;
    stride <<= 1;
  }
  let above = Math.min(below + stride, to);
  while (above - below > 1) {
    const middle = (below + above) >>> 1;
    if (ids[middle] < id) below = middle;
    else above = middle;
  }
  return above;
}

/** The first tuple whose prefix is at least the key or, with `isPast`, greater than it. */
export function bound(block: Block, key: Vector, keyLength: number, isPast: boolean): number {
  const { fields } = block;
  let low = 0;
  let high = block.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    let field = 0;
    while (field < keyLength && fields[field][middle] === key[field]) field++;
    if (field < keyLength ? fields[field][middle] < key[field] : isPast) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The number of tuples whose prefix is from `low` to `high`. It reads only the blocks at the two ends. */
export async function countRange(index: IndexView, low: Vector, high: Vector): Promise<number> {
  const first = index.seek(low, low.length);
  let count = 0;
  for (let at = first; at < index.blockCount && !index.startsAfter(at, high, high.length); at++) {
    if (isInside(index, at, first, high, high.length)) count += index.sizeOf(at);
    else {
      const block = index.cached(at) ?? (await index.load(at));
      count += bound(block, high, high.length, true) - bound(block, low, low.length, false);
    }
  }
  return count;
}

/** Whether all of a block is within a range that starts in block `first` and ends at `high`. */
export function isInside(index: IndexView, block: number, first: number, high: Vector, keyLength: number): boolean {
  return block > first && block + 1 < index.blockCount && !index.startsAfter(block + 1, high, keyLength);
}
