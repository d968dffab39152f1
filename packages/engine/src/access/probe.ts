import {
  type Block,
  type Guide,
  gallop,
  guideTo,
  type IndexView,
  lowerBound,
  MOST_GUIDED,
  upperBound,
} from "@tartan/storage";
import { gatherVector, newVector, type Vector } from "../batch/batch.ts";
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
 * Looks up a key for each solution of a batch. The keys are taken in order, so that most are found in
 * the block that the one before ended in; only those at the edge of a block go to the directory.
 */
export class Probe {
  private readonly index: IndexView;
  private readonly key: readonly Known[];
  private readonly length: number;
  private readonly sink: RunSink;
  /** How many fields at the start of the key are the same for all solutions. */
  private readonly fixed: number;
  private readonly order: Int32Array | undefined;
  /** The first field that varies, in that order. */
  private readonly wanted: Vector | undefined;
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
    const varying = typeof first === "object" ? first : undefined;
    this.order = !varying || isAscending(varying) ? undefined : sortPositions(varying);
    this.wanted = varying && this.order ? gatherVector(varying, this.order, length) : varying;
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
      while (block && !ranges && this.wanted && this.probeWithin(block, this.wanted)) yield;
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
  private probeWithin(block: Block, wanted: Vector): boolean {
    const { fixed, length } = this;
    if (this.next === length) return false;
    const start = lowerBound(block, this.low, fixed, 0);
    const last = upperBound(block, this.low, fixed, start);
    const end = Math.min(last, start + MOST_GUIDED);
    const ids = block.fields[fixed];
    // The tuples of the block's first id, and of its last, may go on in another block.
    if (start === end || (start === 0 && wanted[this.next] <= ids[0])) return false;
    const hasAllTheRest = end === last && end < block.length;
    const first = gallop(wanted, this.next, length, ids[start]);
    const stop = gallop(wanted, first, length, ids[end - 1] + Number(hasAllTheRest));
    const next = first < stop ? this.probeEach(block, guideTo(ids, start, end), wanted, first, stop) : stop;
    this.next = hasAllTheRest && next === stop ? length : next;
    return this.sink.isFull;
  }

  /** Gives the first of the keys that it has not served. */
  private probeEach(block: Block, guide: Guide, wanted: Vector, first: number, stop: number): number {
    const { order, sink } = this;
    const { start, end, offsets, scale } = guide;
    const ids = block.fields[this.fixed];
    const isWholeKey = this.key.length === this.fixed + 1;
    let next = first;
    for (let from = start, to = start; next < stop && !sink.isFull; next++) {
      const id = wanted[next];
      const bucket = guide.bucketOf(id);
      if (scale === 1) {
        from = start + offsets[bucket];
        to = start + offsets[bucket + 1];
      } else {
        // In a merge join, a key's tuples mostly follow those of the key before.
        from = to < end && ids[to] === id ? to : bisect(ids, start + offsets[bucket], start + offsets[bucket + 1], id);
        to = endOfRun(ids, from, end, id);
      }
      if (from === to) continue;
      const solution = order ? order[next] : next;
      if (isWholeKey) sink.add(solution, block, from, to);
      else this.addWithRestOfKey(solution, block, from, to);
    }
    return next;
  }

  private addWithRestOfKey(solution: number, block: Block, start: number, end: number): void {
    const { key } = this;
    let from = start;
    let to = end;
    for (let field = this.fixed + 1; field < key.length; field++) {
      const known = key[field];
      const id = typeof known === "number" ? known : known[solution];
      from = bisect(block.fields[field], from, to, id);
      to = endOfRun(block.fields[field], from, to, id);
      if (from === to) return;
    }
    this.sink.add(solution, block, from, to);
  }
}

/** Like `gallop`, but with no branch that depends on the ids, since none could be predicted. */
function bisect(ids: Vector, from: number, to: number, id: number): number {
  let at = from;
  for (let length = to - from; length > 1; length -= length >> 1) {
    at += (length >> 1) & -Number(ids[at + (length >> 1) - 1] < id);
  }
  return at < to ? at + Number(ids[at] < id) : at;
}

const SHORT_RUN = 8;

function endOfRun(ids: Vector, from: number, to: number, id: number): number {
  let at = from;
  for (const near = Math.min(to, from + SHORT_RUN); at < near; at++) if (ids[at] !== id) return at;
  return gallop(ids, at, to, id + 1);
}

const WHOLE: readonly IdRange[] = [[0, 0]];
