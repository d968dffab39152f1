import { type Block, gallop, type IndexView, lowerBound, upperBound } from "@tartan/storage";
import { newVector, type Vector } from "../batch/batch.ts";
import { isAscending, sortPositions } from "../batch/sort-positions.ts";
import type { IdRange } from "../plan/plan.ts";
import { isInside } from "./ranges.ts";

/** One id for all the solutions of a batch, or one for each. */
export type Known = number | Vector;

/** Collects the runs of tuples that fit each solution. */
export interface RunSink {
  readonly isFull: boolean;
  /** When only the number of tuples matters, takes it for a block that need not be read. */
  readonly addCount?: (solution: number, count: number) => void;
  add(solution: number, block: Block, from: number, to: number): void;
  noteBlock?(index: IndexView, block: number): void;
}

const READ_AHEAD = 16;

/**
 * Looks up a key for each solution of a batch. The keys are taken in order, so that most are found by galloping on
 * through the block that the one before ended in; only those at the edge of a block go to the directory.
 */
export class Probe {
  private readonly index: IndexView;
  private readonly key: readonly Known[];
  private readonly length: number;
  private readonly sink: RunSink;
  /** How many fields at the start of the key are the same for all solutions. */
  private readonly fixed: number;
  private readonly order: Int32Array | undefined;
  private readonly low: Vector;
  private readonly high: Vector;
  private next = 0;

  constructor(index: IndexView, key: readonly Known[], length: number, sink: RunSink) {
    this.index = index;
    this.key = key;
    this.length = length;
    this.sink = sink;
    this.fixed = key.findIndex((known) => typeof known !== "number");
    const first = key[this.fixed] as Known | undefined;
    const isOrdered = typeof first !== "object" || isAscending(first);
    this.order = isOrdered ? undefined : sortPositions(first);
    this.low = newVector(key.length + 1);
    this.high = newVector(key.length + 1);
  }

  /** Pauses whenever the sink is full. With `ranges`, the field after the key must lie in one of them. */
  async *run(ranges?: readonly IdRange[]): AsyncIterable<void> {
    const { index, sink, low, high } = this;
    const keyLength = this.key.length + (ranges ? 1 : 0);
    while (this.next < this.length) {
      const solution = this.order ? this.order[this.next] : this.next;
      this.next++;
      let block: Block | undefined;
      for (const range of ranges ?? WHOLE) {
        this.setKeys(solution, range);
        const first = index.seek(low, keyLength);
        for (let at = first; at < index.blockCount && !index.startsAfter(at, high, keyLength); at++) {
          const isInner = isInside(index, at, first, high, keyLength);
          if (isInner && sink.addCount) {
            sink.addCount(solution, index.sizeOf(at));
            continue;
          }
          block = index.cached(at) ?? (await index.load(at, isInner ? READ_AHEAD : 0));
          sink.noteBlock?.(index, at);
          const from = lowerBound(block, low, keyLength, 0);
          const to = upperBound(block, high, keyLength, from);
          if (from < to) sink.add(solution, block, from, to);
          if (sink.isFull) yield;
        }
      }
      while (block && !ranges && this.fixed >= 0 && this.probeWithin(block)) yield;
    }
  }

  private setKeys(solution: number, [lowest, highest]: IdRange): void {
    const { key, low, high } = this;
    for (let field = 0; field < key.length; field++) {
      const known = key[field];
      low[field] = high[field] = typeof known === "number" ? known : known[solution];
    }
    low[key.length] = lowest;
    high[key.length] = highest;
  }

  /** Serves the next solutions whose tuples can only be in this block. Returns true if it stopped for a full sink. */
  private probeWithin(block: Block): boolean {
    const { key, fixed, order, sink, length } = this;
    const start = lowerBound(block, this.low, fixed, 0);
    const end = upperBound(block, this.low, fixed, start);
    if (start === end) return false;
    const ids = block.fields[fixed];
    const wanted = key[fixed] as Vector;
    const above = start > 0 ? -1 : ids[0];
    const below = end < block.length ? Number.POSITIVE_INFINITY : ids[end - 1];
    let cursor = start;
    let next = this.next;
    for (; next < length && !sink.isFull; next++) {
      const solution = order ? order[next] : next;
      const id = wanted[solution];
      if (id <= above || id >= below) break;
      cursor = gallop(ids, cursor, end, id);
      if (cursor === end || ids[cursor] !== id) continue;
      let from = cursor;
      let to = gallop(ids, cursor + 1, end, id + 1);
      for (let field = fixed + 1; field < key.length && from < to; field++) {
        const known = key[field];
        const other = typeof known === "number" ? known : known[solution];
        from = gallop(block.fields[field], from, to, other);
        to = gallop(block.fields[field], from, to, other + 1);
      }
      if (from < to) sink.add(solution, block, from, to);
    }
    this.next = next;
    return sink.isFull;
  }
}

const WHOLE: readonly IdRange[] = [[0, 0]];
