import type { Block } from "../contract.ts";

export function compareKeys(left: Float64Array, right: Float64Array, width: number): number {
  for (let field = 0; field < width; field++) if (left[field] !== right[field]) return left[field] - right[field];
  return 0;
}

export function compareTuples(left: Block, leftAt: number, right: Block, rightAt: number, width: number): number {
  for (let field = 0; field < width; field++) {
    const difference = left.fields[field][leftAt] - right.fields[field][rightAt];
    if (difference !== 0) return difference;
  }
  return 0;
}

/**
 * The first tuple from `from` on that is below the one before it, going by `width` fields; with `orEqual`, that is
 * not above it. Gives `length` if there is none.
 */
export function nextOutOfOrder(block: Block, width: number, from: number, orEqual: boolean): number {
  const { fields, length } = block;
  const least = orEqual ? 1 : 0;
  const a = fields[0];
  const b = fields[Math.min(1, width - 1)];
  const c = fields[Math.min(2, width - 1)];
  for (let at = Math.max(from, 1); at < length; at++) {
    let step = a[at] - a[at - 1];
    if (step === 0) step = b[at] - b[at - 1];
    if (step === 0) step = c[at] - c[at - 1];
    if (step === 0 && width > 3) step = compareTuples(block, at, block, at - 1, width);
    if (step < least) return at;
  }
  return length;
}

/** The first position in `[from, to)` whose value is at least `value`, or `to`. Quick when it is near `from`. */
export function gallop(values: Float64Array, from: number, to: number, value: number): number {
  let low = from;
  let high = from;
  for (let step = 1; high < to && values[high] < value; step *= 2) {
    low = high + 1;
    high += step;
  }
  if (high > to) high = to;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first tuple from `from` on whose prefix is at least `key`. */
export function lowerBound(block: Block, key: Float64Array, width: number, from: number): number {
  return bound(block, key, width, from, 0);
}

/** The first tuple from `from` on whose prefix is above `key`. */
export function upperBound(block: Block, key: Float64Array, width: number, from: number): number {
  return bound(block, key, width, from, 1);
}

// Fields are integers, so "above x" is "at least x + 1".
function bound({ fields, length }: Block, key: Float64Array, width: number, from: number, beyond: number): number {
  if (width === 0) return beyond ? length : from;
  let low = from;
  let high = length;
  for (let field = 0; field < width - 1; field++) {
    const vector = fields[field];
    low = gallop(vector, low, high, key[field]);
    if (low === high || vector[low] !== key[field]) return low;
    if (vector[high - 1] !== key[field]) high = gallop(vector, low, high, key[field] + 1);
  }
  return gallop(fields[width - 1], low, high, key[width - 1] + beyond);
}

/** The first tuple from `from` on that is not below the tuple at `at` of `keys`, going by `width` fields. */
export function seekTuple(block: Block, from: number, keys: Block, at: number, width: number): number {
  let low = from;
  let high = from;
  for (let step = 1; high < block.length && compareTuples(block, high, keys, at, width) < 0; step *= 2) {
    low = high + 1;
    high += step;
  }
  if (high > block.length) high = block.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareTuples(block, middle, keys, at, width) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
