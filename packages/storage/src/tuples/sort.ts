import type { Block } from "../contract.ts";
import { tagOf } from "../ids/tags.ts";
import { blockOf, gather } from "./block.ts";
import { compareTuples } from "./search.ts";

const TAGS = 16;
const WORD = 2 ** 32;
const MAX_DIGIT_BITS = 11;
const FEW_TUPLES = 48;

/**
 * A copy, sorted by the first `keyFields` fields. The sort is stable, so one field is enough to get from
 * SPOG to PSOG, from there to OPSG, and from there to POSG.
 */
export function sortTuples(block: Block, keyFields: number = block.fields.length): Block {
  return gather(block, sortedOrder(block, keyFields), block.length);
}

/** The positions of the tuples in stable sorted order. */
export function sortedOrder(block: Block, keyFields: number): Uint32Array {
  const { length } = block;
  const order = new Uint32Array(length);
  for (let at = 0; at < length; at++) order[at] = at;
  if (isSorted(block, keyFields)) return order;
  if (length <= FEW_TUPLES) return order.sort((a, b) => compareTuples(block, a, block, b, keyFields) || a - b);
  const sorter = new RadixSorter(order);
  for (let field = keyFields - 1; field >= 0; field--) sorter.sortBy(block.fields[field]);
  return sorter.order;
}

/** Drops the repeats from sorted tuples. Gives the block itself if there are none. */
export function distinctTuples(block: Block): Block {
  const { length, fields } = block;
  const positions = new Uint32Array(length);
  let kept = Math.min(length, 1);
  for (let at = 1; at < length; at++) {
    if (compareTuples(block, at - 1, block, at, fields.length) !== 0) positions[kept++] = at;
  }
  return kept === length ? block : gather(block, positions, kept);
}

export function sortedSet(values: Float64Array): Float64Array {
  return distinctTuples(sortTuples(blockOf(values))).fields[0];
}

function isSorted(block: Block, keyFields: number): boolean {
  for (let at = 1; at < block.length; at++) if (compareTuples(block, at - 1, block, at, keyFields) > 0) return false;
  return true;
}

/** Least significant digit first, over 32-bit keys that travel with the positions. */
class RadixSorter {
  order: Uint32Array;
  private keys: Uint32Array;
  private spareOrder: Uint32Array;
  private spareKeys: Uint32Array;

  constructor(order: Uint32Array) {
    this.order = order;
    this.keys = new Uint32Array(order.length);
    this.spareOrder = new Uint32Array(order.length);
    this.spareKeys = new Uint32Array(order.length);
  }

  sortBy(values: Float64Array): void {
    const { shifts, highest } = closeGaps(values);
    for (let scale = 1; scale <= highest; scale *= WORD) {
      const { order, keys } = this;
      const perScale = 1 / scale;
      for (let at = 0; at < order.length; at++) {
        const value = values[order[at]];
        keys[at] = (value - shifts[tagOf(value)]) * perScale;
      }
      const bits = 32 - Math.clz32(Math.min(highest * perScale, WORD - 1));
      const digitBits = Math.ceil(bits / Math.ceil(bits / MAX_DIGIT_BITS));
      for (let shift = 0; shift < bits; shift += digitBits) this.sortByDigit(shift, (1 << digitBits) - 1);
    }
  }

  private sortByDigit(shift: number, mask: number): void {
    const { order, keys, spareOrder, spareKeys } = this;
    const starts = new Uint32Array(mask + 2);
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
