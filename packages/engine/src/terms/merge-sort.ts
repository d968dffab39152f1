import type { Execution } from "../execution.ts";
import type { TermOrder } from "./term-order.ts";

/** How many comparisons a sort makes between two looks at the clock, roughly. */
const SORT_SLICE = 1024;

/** Sorts positions in place. It lets the event loop turn, which the built-in sort would not. */
export async function mergeSort(items: Int32Array, order: TermOrder, execution: Execution): Promise<void> {
  let [from, to] = [items, new Int32Array(items.length) as Int32Array];
  let sinceBreath = 0;
  for (let width = 1; width < items.length; width *= 2) {
    for (let start = 0; start < items.length; start += 2 * width) {
      const middle = Math.min(start + width, items.length);
      const end = Math.min(middle + width, items.length);
      const cursor = { left: start, right: middle, out: start };
      while (cursor.out < end) {
        const stop = Math.min(end, cursor.out + SORT_SLICE);
        sinceBreath += stop - cursor.out;
        mergeUpTo(stop, from, to, middle, end, cursor, order);
        if (sinceBreath < SORT_SLICE) continue;
        sinceBreath = 0;
        await execution.breathe();
      }
    }
    [from, to] = [to, from];
  }
  if (from !== items) items.set(from);
}

function mergeUpTo(
  stop: number,
  from: Int32Array,
  to: Int32Array,
  middle: number,
  end: number,
  cursor: { left: number; right: number; out: number },
  order: TermOrder,
): void {
  while (cursor.out < stop) {
    const takesLeft =
      cursor.right === end || (cursor.left < middle && order.compare(from[cursor.left], from[cursor.right]) <= 0);
    to[cursor.out++] = from[takesLeft ? cursor.left++ : cursor.right++];
  }
}
