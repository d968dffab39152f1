import type { Block } from "../contract.ts";
import { copyRange, newBlock } from "./block.ts";
import { compareTuples, seekTuple } from "./search.ts";

/** For each tuple of the smaller set: twice its place in the larger, plus 1 if it is there. */
let places = new Uint32Array(0);

/**
 * The tuples that are in just one of two sorted sets, going by `keyWidth` fields, with the fields of `large`.
 * Applying changes that all take effect is this operation, and so is adding them to earlier ones.
 */
export function symmetricDifference(large: Block, small: Block, keyWidth: number): Block {
  if (places.length < small.length) places = new Uint32Array(small.length);
  let length = large.length;
  for (let at = 0, place = 0; at < small.length; at++) {
    place = seekTuple(large, place, small, at, keyWidth);
    const isShared = place < large.length && compareTuples(large, place, small, at, keyWidth) === 0;
    places[at] = place * 2 + (isShared ? 1 : 0);
    length += isShared ? -1 : 1;
  }
  const result = newBlock(large.fields.length, length);
  for (let field = 0; field < large.fields.length; field++) {
    splice(large.fields[field], small.fields[field], result.fields[field]);
  }
  return result;
}

function splice(source: Float64Array, toggled: Float64Array, target: Float64Array): void {
  let read = 0;
  let written = 0;
  for (let at = 0; at < toggled.length; at++) {
    const place = places[at] >>> 1;
    written = copyRange(source, read, place, target, written);
    read = place;
    if (places[at] & 1) read++;
    else target[written++] = toggled[at];
  }
  copyRange(source, read, source.length, target, written);
}
