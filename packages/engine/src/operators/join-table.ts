import { type Batch, UNBOUND, type Vector, vectorAt } from "../batch/batch.ts";
import { TupleTable } from "../batch/tuple-table.ts";
import { compatiblePairs, mergePairs, type Pairs } from "./merge.ts";

/** The build side of a hash join, keyed by the shared variables that all its solutions bind. */
export class JoinTable {
  private readonly shared: readonly number[];
  /** The shared slots outside the key. */
  private readonly otherSlots: readonly number[];
  private readonly solutions: Batch;
  private readonly keySlots: readonly number[];
  private readonly keys: TupleTable;
  /** The solutions with key number n are `members[starts[n]]` up to `members[starts[n + 1]]`. */
  private readonly starts: Int32Array;
  private readonly members: Int32Array;

  constructor(solutions: Batch, shared: readonly number[]) {
    this.solutions = solutions;
    this.shared = shared;
    this.keySlots = shared.filter((slot) => solutions.vectors[slot]?.includes(UNBOUND) === false);
    this.otherSlots = shared.filter((slot) => !this.keySlots.includes(slot));
    this.keys = new TupleTable(this.keySlots.length);
    const numbers = this.keys.add(this.keysOf(solutions), solutions.length);
    [this.starts, this.members] = groupPositions(numbers, this.keys.size);
  }

  /** A batch for every `size` pairs looked at, which may be empty. With `overlap`, one of those slots must be bound in both. */
  *join(left: Batch, keep: readonly number[], size: number, overlap?: readonly number[]): Iterable<Batch> {
    const keys = this.keysOf(left);
    const partial = keys.filter((vector) => vector.includes(UNBOUND));
    const check = partial.length > 0 ? this.shared : this.otherSlots;
    for (const pairs of this.pairs(left, this.keys.find(keys, left.length), partial, size)) {
      yield mergePairs(pairs, keep, compatiblePairs(pairs, check, overlap));
    }
  }

  /** A solution that leaves part of the key unbound is paired with the whole table. */
  private *pairs(left: Batch, numbers: Int32Array, partial: readonly Vector[], size: number): Iterable<Pairs> {
    const { starts, members, solutions: right } = this;
    const capacity = Math.min(size, left.length * members.length);
    const leftAt = new Int32Array(capacity);
    const rightAt = new Int32Array(capacity);
    let count = 0;
    for (let at = 0; at < left.length; at++) {
      const number = numbers[at];
      if (number < 0 && !(partial.length > 0 && anyUnbound(partial, at))) continue;
      const end = number < 0 ? members.length : starts[number + 1];
      for (let member = number < 0 ? 0 : starts[number]; member < end; member++) {
        leftAt[count] = at;
        rightAt[count++] = members[member];
        if (count < capacity) continue;
        yield { count, left, leftAt, right, rightAt };
        count = 0;
      }
    }
    if (count > 0) yield { count, left, leftAt, right, rightAt };
  }

  private keysOf(batch: Batch): Vector[] {
    return this.keySlots.map((slot) => vectorAt(batch, slot));
  }
}

function anyUnbound(vectors: readonly Vector[], at: number): boolean {
  for (const vector of vectors) if (vector[at] === UNBOUND) return true;
  return false;
}

/** A stable counting sort of positions by their number, with where each number starts. */
export function groupPositions(numbers: Int32Array, groups: number): [starts: Int32Array, positions: Int32Array] {
  const starts = new Int32Array(groups + 2);
  for (let at = 0; at < numbers.length; at++) starts[numbers[at] + 2]++;
  for (let group = 2; group < starts.length; group++) starts[group] += starts[group - 1];
  const positions = new Int32Array(numbers.length);
  for (let at = 0; at < numbers.length; at++) positions[starts[numbers[at] + 1]++] = at;
  return [starts, positions];
}
