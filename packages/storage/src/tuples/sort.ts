import type { Block } from "../contract.ts";
import { tagOf } from "../ids/tags.ts";
import { blockOf, gather } from "./block.ts";
import { compareTuples, nextOutOfOrder } from "./search.ts";

const TAGS = 16;
const WORD = 2 ** 32;
const MAX_DIGIT_BITS = 11;
const FEW_TUPLES = 32;

const starts = new Uint32Array(2 ** MAX_DIGIT_BITS + 1);

/**
 * A copy, sorted by the first `keyFields` fields. The sort is stable, so one field is enough to get from
 * SPOG to PSOG, from there to OPSG, and from there to POSG. The copy goes to the start of `room`, if that is given.
 */
export function sortTuples(block: Block, keyFields: number = block.fields.length, room?: Block): Block {
  return gather(block, sortedOrder(block, keyFields), block.length, room);
}

/** The positions of the tuples in stable sorted order. They hold only until the next sort. */
export function sortedOrder(block: Block, keyFields: number): Uint32Array {
  const { length } = block;
  if (length <= FEW_TUPLES) return orderByInsertion(block, keyFields);
  const sorter = new RadixSorter(length);
  if (nextOutOfOrder(block, keyFields, 0, false) === length) return sorter.order;
  for (let field = keyFields - 1; field >= 0; field--) sorter.sortBy(block.fields[field]);
  return sorter.order;
}

/** Drops the repeats from sorted tuples. Gives the block itself if there are none. */
export function distinctTuples(block: Block): Block {
  const { length, fields } = block;
  if (nextOutOfOrder(block, fields.length, 0, true) === length) return block;
  const positions = new Uint32Array(length);
  let kept = 1;
  for (let at = 1; at < length; at++) {
    if (compareTuples(block, at - 1, block, at, fields.length) !== 0) positions[kept++] = at;
  }
  return gather(block, positions, kept);
}

export function sortedSet(values: Float64Array): Float64Array {
  return distinctTuples(sortTuples(blockOf(values))).fields[0];
}

function orderByInsertion(block: Block, keyFields: number): Uint32Array {
  const order = new Uint32Array(block.length);
  for (let next = 1; next < block.length; next++) {
    let at = next;
    for (; at > 0 && compareTuples(block, order[at - 1], block, next, keyFields) > 0; at--) order[at] = order[at - 1];
    order[at] = next;
  }
  return order;
}

// Sorts come in bursts, and touching fresh memory would cost each as much as a pass.
let recentSpace: WeakRef<Uint32Array> | undefined;

/** Least significant digit first, over 32-bit keys that travel with the positions. */
class RadixSorter {
  order: Uint32Array;
  private keys: Uint32Array;
  private spareOrder: Uint32Array;
  private spareKeys: Uint32Array;

  constructor(length: number) {
    let space = recentSpace?.deref();
    if (!space || space.length < 4 * length) {
      space = new Uint32Array(4 * length);
      recentSpace = new WeakRef(space);
    }
    const order = space.subarray(0, length);
    for (let at = 0; at < length; at++) order[at] = at;
    this.order = order;
    this.keys = space.subarray(length, 2 * length);
    this.spareOrder = space.subarray(2 * length, 3 * length);
    this.spareKeys = space.subarray(3 * length, 4 * length);
  }

  sortBy(values: Float64Array): void {
    const { shifts, highest } = closeGaps(values);
    for (let scale = 1; scale <= highest; scale *= WORD) {
      const perScale = 1 / scale;
      this.loadKeys(values, shifts, perScale);
      const bits = 32 - Math.clz32(Math.min(highest * perScale, WORD - 1));
      const digitBits = Math.ceil(bits / Math.ceil(bits / MAX_DIGIT_BITS));
      for (let shift = 0; shift < bits; shift += digitBits) this.sortByDigit(shift, (1 << digitBits) - 1);
    }
  }

  private loadKeys(values: Float64Array, shifts: Float64Array, perScale: number): void {
    const { order, keys } = this;
    for (let at = 0; at < order.length; at++) {
      const value = values[order[at]];
      keys[at] = (value - shifts[tagOf(value)]) * perScale;
    }
  }

  private sortByDigit(shift: number, mask: number): void {
    const { order, keys, spareOrder, spareKeys } = this;
    starts.fill(0, 0, mask + 2);
    for (let at = 0; at < keys.length; at++) starts[((keys[at] >>> shift) & mask) + 1]++;
    for (let digit = 0; digit < mask; digit++) starts[digit + 1] += starts[digit];
    for (let at = 0; at < keys.length; at++) {
      const key = keys[at];
      const target = starts[(key >>> shift) & mask]++;
      spareKeys[target] = key;
      spareOrder[target] = order[at];
    }
    this.order = spareOrder;
    this.keys = spareKeys;
    this.spareOrder = order;
    this.spareKeys = keys;
  }
}

/** What to take off the values of each tag so that all lie side by side from 0, which saves most of the digits. */
function closeGaps(values: Float64Array): { shifts: Float64Array; highest: number } {
  const lows = new Float64Array(TAGS).fill(Number.POSITIVE_INFINITY);
  const highs = new Float64Array(TAGS).fill(-1);
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    const tag = tagOf(value);
    if (value < lows[tag]) lows[tag] = value;
    if (value > highs[tag]) highs[tag] = value;
  }
  const shifts = new Float64Array(TAGS);
  let next = 0;
  for (let tag = 0; tag < TAGS; tag++) {
    if (highs[tag] < 0) continue;
    shifts[tag] = lows[tag] - next;
    next += highs[tag] - lows[tag] + 1;
  }
  return { shifts, highest: next - 1 };
}
