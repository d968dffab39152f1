import type { Block } from "../contract.ts";
import { copyBlock } from "../tuples/block.ts";
import { lowerBound, upperBound } from "../tuples/search.ts";
import { symmetricDifference } from "../tuples/symmetric-difference.ts";

export const DELETE = 0;
export const INSERT = 1;

/** Tuples as changes of one kind: with one more field, their sign. */
export function signed(tuples: Block, sign: number): Block {
  return { length: tuples.length, fields: [...tuples.fields, new Float64Array(tuples.length).fill(sign)] };
}

/**
 * One slot's part of the delta: sorted changes that all take effect, so that a second change to a tuple undoes the
 * first. The latest few are kept apart. A commit copies only those, and its version shares the rest with others.
 */
export class Patch {
  /** At least the number of changes. */
  readonly length: number;
  readonly earlier: Block;
  readonly recent: Block | undefined;

  constructor(earlier: Block, recent?: Block) {
    this.length = earlier.length + (recent?.length ?? 0);
    this.earlier = earlier;
    this.recent = recent;
  }

  changes(): Block {
    return this.recent ? combine(this.earlier, this.recent) : this.earlier;
  }

  /** The changes that start with `prefix`. */
  changesWith(prefix: Float64Array, width: number): Block {
    const earlier = tuplesWith(this.earlier, prefix, width);
    const recent = this.recent && tuplesWith(this.recent, prefix, width);
    return recent?.length ? combine(earlier, recent) : earlier;
  }

  with(changes: Block): Patch {
    const recent = this.recent ? combine(this.recent, changes) : changes;
    const isFew = recent.length ** 2 <= Math.max(this.earlier.length, 64);
    return isFew ? new Patch(this.earlier, recent) : new Patch(combine(this.earlier, recent));
  }
}

/** A copy of the tuples that start with `prefix`. */
export function tuplesWith(block: Block, prefix: Float64Array, width: number): Block {
  const from = lowerBound(block, prefix, width, 0);
  return copyBlock(block, from, upperBound(block, prefix, width, from));
}

function combine(earlier: Block, later: Block): Block {
  return symmetricDifference(earlier, later, earlier.fields.length - 1);
}
