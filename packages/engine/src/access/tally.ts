import type { IndexBlock } from "@tartan/storage";
import { FALSE_ID, TRUE_ID } from "@tartan/storage/ids";
import { type Batch, filledVector, gather, newVector, type Vector, WEIGHT, withVector } from "../batch/batch.ts";
import { grown } from "../batch/tuple-table.ts";
import type { TupleTest } from "./pattern.ts";
import type { RunList } from "./run-list.ts";

const TESTS_AT_A_TIME = 16_384;

/** Counts the tuples of each solution of a batch. Its work follows the number of solutions that have any. */
export class Tally {
  private counts = new Float64Array(0);
  /** The solutions whose count is not 0. */
  private found = new Int32Array(0);
  private size = 0;

  start(solutions: number): void {
    if (this.size * 8 > solutions) this.counts.fill(0);
    else clear(this.counts, this.found, this.size);
    this.size = 0;
    this.counts = grown(this.counts, solutions);
    this.found = grown(this.found, solutions + 1);
  }

  add({ owners, froms, tos, count }: RunList): void {
    const { counts, found } = this;
    let { size } = this;
    for (let run = 0; run < count; run++) {
      const owner = owners[run];
      const before = counts[owner];
      if (before === 0) found[size++] = owner;
      counts[owner] = before + (tos[run] - froms[run]);
    }
    this.size = size;
  }

  /** Gives each of so many solutions, which have none yet, the same count. */
  addToAll(solutions: number, count: number): void {
    if (count === 0) return;
    this.counts.fill(count, 0, solutions);
    for (this.size = 0; this.size < solutions; this.size++) this.found[this.size] = this.size;
  }

  /** Counts the tuples that pass, but no more than `most` for a solution. It pauses now and then. */
  *addPassing({ owners, froms, tos, blocks, blockEnds }: RunList, test: TupleTest, most: number): Iterable<void> {
    for (let block = 0, run = 0, tests = 0; block < blocks.length; block++) {
      const { fields } = blocks[block] as IndexBlock;
      for (; run < blockEnds[block]; run++) {
        tests += this.addRun(fields, owners[run], froms[run], tos[run], test, most);
        if (tests < TESTS_AT_A_TIME) continue;
        tests = 0;
        yield;
      }
    }
  }

  get foundCount(): number {
    return this.size;
  }

  /** The solutions that have tuples, in their order. With `weighs`, each counts once for each of them. */
  matched(batch: Batch, weighs: boolean): Batch {
    const { counts, size } = this;
    const found = size === batch.length ? undefined : this.foundInOrder(batch.length);
    const matched = found ? gather(batch, found, size) : batch;
    if (!weighs || !this.hasSeveral()) return matched;
    const products = newVector(size);
    const inherited = matched.vectors[WEIGHT];
    for (let at = 0; at < size; at++) products[at] = counts[found ? found[at] : at] * (inherited ? inherited[at] : 1);
    return withVector(matched, WEIGHT, products);
  }

  /** The solutions that have no tuple, in their order. */
  unmatched(batch: Batch): Batch {
    if (this.size === 0) return batch;
    const positions = new Int32Array(batch.length - this.size + 1);
    return gather(batch, positions, list(this.counts, batch.length, 0, positions));
  }

  /** Every solution, counting once for each of its tuples, and once if it has none. */
  weighed(batch: Batch): Batch {
    const { counts, found, size } = this;
    if (!this.hasSeveral()) return batch;
    const weights = batch.vectors[WEIGHT];
    const products = weights ? weights.slice() : filledVector(batch.length, 1);
    for (let at = 0; at < size; at++) products[found[at]] *= counts[found[at]];
    return withVector(batch, WEIGHT, products);
  }

  /** Whether each solution has any. */
  truths(solutions: number): Vector {
    const truths = filledVector(solutions, FALSE_ID);
    for (let at = 0; at < this.size; at++) truths[this.found[at]] = TRUE_ID;
    return truths;
  }

  private addRun(
    fields: readonly Vector[],
    owner: number,
    from: number,
    to: number,
    test: TupleTest,
    most: number,
  ): number {
    let at = from;
    for (; at < to && this.counts[owner] < most; at++) {
      if (test(fields, at, owner) && this.counts[owner]++ === 0) this.found[this.size++] = owner;
    }
    return at - from;
  }

  private hasSeveral(): boolean {
    const { counts, found, size } = this;
    for (let at = 0; at < size; at++) if (counts[found[at]] > 1) return true;
    return false;
  }

  private foundInOrder(solutions: number): Int32Array {
    const { found, size } = this;
    let at = 1;
    while (at < size && found[at - 1] < found[at]) at++;
    if (at < size) list(this.counts, solutions, 1, found);
    return found;
  }
}

function clear(counts: Vector, found: Int32Array, size: number): void {
  for (let at = 0; at < size; at++) counts[found[at]] = 0;
}

/** Lists the solutions that have some tuples (1) or none (0), and writes one place further. Gives their number. */
function list(counts: Vector, solutions: number, hasSome: number, positions: Int32Array): number {
  let length = 0;
  for (let at = 0; at < solutions; at++) {
    positions[length] = at;
    length += Number(counts[at] === 0) ^ hasSome;
  }
  return length;
}
