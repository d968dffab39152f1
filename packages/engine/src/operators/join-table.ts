import { type Batch, splitByBoundness, vectorAt } from "../batch/batch.ts";
import { TupleTable } from "../batch/tuple-table.ts";
import { mergePairs, type Pairs } from "./merge.ts";

/** Solutions by the values of some slots, which they all bind. */
class HashIndex {
  private readonly solutions: Batch;
  private readonly slots: readonly number[];
  private readonly keys: TupleTable;
  /** The solutions with key number n are `members[starts[n]]` up to `members[starts[n + 1]]`. */
  private readonly starts: Int32Array;
  private readonly members: Int32Array;

  constructor(solutions: Batch, slots: readonly number[]) {
    this.solutions = solutions;
    this.slots = slots;
    this.keys = new TupleTable(slots.length);
    const numbers = this.keys.add(
      slots.map((slot) => vectorAt(solutions, slot)),
      solutions.length,
    );
    [this.starts, this.members] = groupPositions(numbers, this.keys.size);
  }

  /** Each `Pairs` is valid until the next is asked for. */
  *pairs(left: Batch, size: number): Iterable<Pairs> {
    const { starts, members, solutions: right } = this;
    const numbers = this.keys.find(
      this.slots.map((slot) => vectorAt(left, slot)),
      left.length,
    );
    const capacity = Math.min(size, left.length * members.length);
    const leftAt = new Int32Array(capacity);
    const rightAt = new Int32Array(capacity);
    let count = 0;
    for (let at = 0; at < left.length; at++) {
      if (numbers[at] < 0) continue;
      for (let member = starts[numbers[at]], end = starts[numbers[at] + 1]; member < end; member++) {
        leftAt[count] = at;
        rightAt[count++] = members[member];
        if (count < capacity) continue;
        yield { count, left, leftAt, right, rightAt };
        count = 0;
      }
    }
    if (count > 0) yield { count, left, leftAt, right, rightAt };
  }
}

/**
 * The build side of a hash join. An unbound variable agrees with anything, so both sides are split by the shared
 * variables that they bind, and each two parts are joined on those that both do.
 */
export class JoinTable {
  private readonly shared: readonly number[];
  private readonly parts: readonly { readonly solutions: Batch; readonly indexes: Map<string, HashIndex> }[];

  constructor(solutions: Batch, shared: readonly number[]) {
    this.shared = shared;
    this.parts = splitByBoundness(solutions, shared).map((part) => ({ solutions: part, indexes: new Map() }));
  }

  /** With `overlap`, one of those slots must be bound on both sides. */
  *join(input: Batch, keep: readonly number[], size: number, overlap?: readonly number[]): Iterable<Batch> {
    for (const left of splitByBoundness(input, this.shared)) {
      for (const { solutions, indexes } of this.parts) {
        const slots = this.shared.filter((slot) => left.vectors[slot]?.[0] && solutions.vectors[slot]?.[0]);
        if (overlap && !overlap.some((slot) => slots.includes(slot))) continue;
        const index = indexes.get(`${slots}`) ?? new HashIndex(solutions, slots);
        indexes.set(`${slots}`, index);
        for (const pairs of index.pairs(left, size)) yield mergePairs(pairs, keep);
      }
    }
  }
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
