import { type Batch, gatherVector, select, UNBOUND, type Vector, WEIGHT } from "../batch/batch.ts";

/** Pairs of solutions: `leftAt[n]` of `left` goes with `rightAt[n]` of `right`, or with its n-th. */
export interface Pairs {
  readonly count: number;
  readonly left: Batch;
  readonly leftAt: Int32Array;
  readonly right: Batch;
  readonly rightAt?: Int32Array;
}

function rightVector({ right, rightAt, count }: Pairs, slot: number): Vector | undefined {
  const vector = right.vectors[slot];
  return vector && rightAt ? gatherVector(vector, rightAt, count) : vector;
}

function combine(pairs: Pairs, slot: number): Vector | undefined {
  const left = pairs.left.vectors[slot];
  const right = rightVector(pairs, slot);
  if (!left) return right;
  const merged = gatherVector(left, pairs.leftAt, pairs.count);
  if (!right) return merged;
  if (slot === WEIGHT) for (let at = 0; at < pairs.count; at++) merged[at] *= right[at];
  else for (let at = 0; at < pairs.count; at++) merged[at] ||= right[at];
  return merged;
}

/**
 * Marks with 1 the pairs that do not disagree in the slots to `check`, and that have one of the slots in `overlap`
 * bound on both sides. Gives nothing when there is nothing to ask.
 */
export function compatiblePairs(
  pairs: Pairs,
  check: readonly number[],
  overlap?: readonly number[],
): Uint8Array | undefined {
  if (check.length === 0 && !overlap) return undefined;
  const { count, leftAt } = pairs;
  const marks = new Uint8Array(count).fill(overlap ? 0 : 1);
  const compare = (slots: readonly number[], visit: (at: number, equal: boolean) => void): void => {
    for (const slot of slots) {
      const left = pairs.left.vectors[slot];
      const right = left && rightVector(pairs, slot);
      if (!left || !right) continue;
      for (let at = 0; at < count; at++) {
        const id = left[leftAt[at]];
        if (id !== UNBOUND && right[at] !== UNBOUND) visit(at, id === right[at]);
      }
    }
  };
  compare(overlap ?? [], (at) => {
    marks[at] = 1;
  });
  compare(check, (at, equal) => {
    if (!equal) marks[at] = 0;
  });
  return marks;
}

/** The merged solution of each pair that `marks` does not rule out. */
export function mergePairs(pairs: Pairs, keep: readonly number[], marks?: Uint8Array): Batch {
  const vectors: (Vector | undefined)[] = [];
  for (const slot of keep) {
    const vector = combine(pairs, slot);
    if (vector) vectors[slot] = vector;
  }
  const merged = { length: pairs.count, vectors };
  return marks ? select(merged, marks, 1) : merged;
}
