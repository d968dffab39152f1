import { compareKeys, gallop, type IndexBlock, type IndexView } from "@tartan/storage";
import { newVector, type Vector } from "../batch/batch.ts";
import type { IdRange } from "../plan/plan.ts";
import { BlockReader, endIn, startIn } from "./block-reader.ts";
import type { RunList, Search } from "./run-list.ts";

const FIRST_READ = 8;

/** The tuples whose prefix is from `low` to `high`, which lie in the blocks from `first` up to `end`. */
interface Span {
  readonly low: Vector;
  readonly high: Vector;
  readonly first: number;
  readonly end: number;
}

/** Ascending ids, with the number of tuples that have each; one, where that is missing. */
export interface CountedIds {
  readonly ids: Vector;
  readonly counts: Vector | undefined;
}

/** Reads the tuples that start with one key. With `ranges`, the field after the key must lie in one of them. */
export class Scan {
  private readonly index: IndexView;
  private readonly reader: BlockReader;
  private readonly keyLength: number;
  private readonly spans: readonly Span[];

  constructor(index: IndexView, key: readonly number[], ranges?: readonly IdRange[], reader = new BlockReader()) {
    this.index = index;
    this.reader = reader;
    this.keyLength = key.length;
    const span = (from: readonly number[], to: readonly number[]): Span => {
      const [low, high] = [Float64Array.from(from), Float64Array.from(to)];
      return { low, high, first: index.seek(low, low.length), end: index.seekAfter(high, high.length) };
    };
    this.spans = ranges ? ranges.map(([low, high]) => span([...key, low], [...key, high])) : [span(key, key)];
  }

  /** Reads no block but those that a span starts or ends within. */
  async count(): Promise<number> {
    const { index, reader } = this;
    let count = 0;
    for (const span of this.spans) {
      const { low, high, first, end } = span;
      count += index.sizeBetween(first, end);
      for (let at = first; at < end; at = Math.max(at + 1, end - 1)) {
        if (this.isInside(at, span)) continue;
        const block = reader.cached(index, at) ?? (await index.load([at]));
        const bounds = index.boundsOf(at);
        count -= startIn(block, bounds, low, low.length) + block.length - endIn(block, bounds, high, high.length);
      }
    }
    return count;
  }

  /** The first three ids of the tuple at a place below the count, for a scan without ranges. */
  async tupleAt(place: number): Promise<number[]> {
    const { index } = this;
    const [{ low, first }] = this.spans;
    const read = async (at: number): Promise<IndexBlock> => index.cached(at) ?? index.load([at]);
    let left = place + startIn(await read(first), index.boundsOf(first), low, low.length);
    let at = first;
    for (; left >= index.sizeBetween(at, at + 1); at++) left -= index.sizeBetween(at, at + 1);
    return (await read(at)).prefix(3).fields.map((ids) => ids[left]);
  }

  /** Gives all the tuples to each of so many solutions. */
  async *runs(solutions: number, runs: RunList): Search {
    const { index, reader } = this;
    for (const { low, high, first, end } of this.spans) {
      for (let at = first; at < end; at++) {
        const block = reader.cached(index, at) ?? (await this.load(at, end));
        const bounds = index.boundsOf(at);
        const from = startIn(block, bounds, low, low.length);
        const to = endIn(block, bounds, high, high.length);
        for (let solution = 0; solution < solutions && from < to; solution++) {
          runs.add(solution, block, from, to);
          if (runs.isFull) yield;
        }
      }
    }
  }

  /**
   * The ids of the field after the key, for some `size` at a time, without their repeats: but for one that may end a part
   * and start the next. A block of one id is not read.
   */
  async *ids(size: number): AsyncIterable<CountedIds> {
    const { index, reader, keyLength } = this;
    let parts: CountedIds[] = [];
    let length = 0;
    for (const span of this.spans) {
      for (let at = span.first, next = at + 1; at < span.end; at = next++) {
        const { first, last } = index.boundsOf(at);
        let part: CountedIds;
        if (compareKeys(first, last, keyLength + 1) === 0) {
          next = Math.min(span.end, Math.max(next, index.seekAfter(first, keyLength + 1) - 1));
          part = { ids: Float64Array.of(first[keyLength]), counts: Float64Array.of(index.sizeBetween(at, next)) };
        } else part = this.idsIn(reader.cached(index, at) ?? (await this.load(at, span.end)), at, span);
        if (part.ids.length === 0 || part.counts?.[0] === 0) continue;
        parts.push(part);
        length += part.ids.length;
        if (length * 2 < size && parts.length < MOST_PARTS) continue;
        yield joined(parts, length);
        parts = [];
        length = 0;
      }
    }
    if (length > 0) yield joined(parts, length);
  }

  private idsIn(block: IndexBlock, at: number, { low, high }: Span): CountedIds {
    const { keyLength } = this;
    const bounds = this.index.boundsOf(at);
    const [start, end] = [startIn(block, bounds, low, keyLength), endIn(block, bounds, high, keyLength)];
    if (start === end) return { ids: newVector(0), counts: undefined };
    const { ids, lengths } = block.guide(keyLength, start, end);
    if (low.length === keyLength) return { ids, counts: lengths };
    const from = gallop(ids, 0, ids.length, low[keyLength]);
    const to = gallop(ids, from, ids.length, high[keyLength] + 1);
    return { ids: ids.subarray(from, to), counts: lengths?.subarray(from, to) };
  }

  private isInside(block: number, { low, high }: Span): boolean {
    const { first, last } = this.index.boundsOf(block);
    return compareKeys(first, low, low.length) >= 0 && compareKeys(last, high, high.length) <= 0;
  }

  private load(first: number, end: number): Promise<IndexBlock> {
    const blocks = Array.from({ length: Math.min(FIRST_READ, end - first) }, (_, ahead) => first + ahead);
    return this.reader.load(this.index, blocks, end);
  }
}

/** The work between two batches stays short, however few ids a block has. */
const MOST_PARTS = 64;

function joined(parts: readonly CountedIds[], most: number): CountedIds {
  if (parts.length === 1) return parts[0];
  const [ids, counts] = [newVector(most), newVector(most)];
  let length = 0;
  for (const part of parts) {
    const goesOn = length > 0 && ids[length - 1] === part.ids[0];
    const start = length - Number(goesOn);
    const before = counts[start];
    length = start + part.ids.length;
    ids.set(part.ids, start);
    if (part.counts) counts.set(part.counts, start);
    else counts.fill(1, start, length);
    counts[start] += before;
  }
  return { ids: ids.subarray(0, length), counts: counts.subarray(0, length) };
}
