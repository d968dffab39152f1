import { nextSlice, sliceUsedUp } from "@tartan/runtime";
import { findRuns, sharedHits } from "../blocks/find-runs.ts";
import { SUMMARY_ENTRY } from "../blocks/layouts.ts";
import { LazyBlock } from "../blocks/lazy-block.ts";
import type { Atlas, Block, Bounds, Hits, IndexBlock, IndexView } from "../contract.ts";
import { blockOf, gather, keyAt, sliceBlock } from "../tuples/block.ts";
import { compareKeys, compareTuples, lowerBound, seekTuple, upperBound } from "../tuples/search.ts";
import { atlasOf } from "./atlas.ts";
import { countDistinct } from "./count-distinct.ts";
import type { Directory } from "./directory.ts";
import type { Slot, StoredBlock } from "./slot.ts";
import type { SlotReader } from "./slot-reader.ts";

const READ_AHEAD = 16;

/** A slot, and the range of some sorted keys that lie within its bounds. */
interface Visit {
  readonly slot: Slot;
  readonly from: number;
  readonly to: number;
}

export class IndexReader implements IndexView {
  readonly directory: Directory;
  readonly blockCount: number;
  readonly size: number;
  private readonly reader: SlotReader;

  constructor(directory: Directory, reader: SlotReader) {
    this.directory = directory;
    this.blockCount = directory.count;
    this.size = directory.size;
    this.reader = reader;
  }

  seek(key: Float64Array, keyLength: number): number {
    return this.directory.seek(key, keyLength);
  }

  seekAfter(key: Float64Array, keyLength: number): number {
    return this.directory.seekAfter(key, keyLength);
  }

  boundsOf(block: number): Bounds {
    return this.directory.slot(block);
  }

  cached(block: number): IndexBlock | undefined {
    return this.reader.cached(this.directory.slot(block));
  }

  async load(blocks: readonly number[]): Promise<IndexBlock> {
    const slots = blocks.map((block) => this.directory.slot(block));
    return (await this.reader.load(slots.filter((slot, at) => at === 0 || !slot.tuples)))[0];
  }

  sizeBetween(from: number, to: number): number {
    return this.directory.sizeBetween(from, to);
  }

  atlas(prefix: readonly number[], hasEnds: boolean, ids: number): Promise<Atlas | undefined> | undefined {
    return atlasOf(this.slotsWith(prefix), prefix, hasEnds, ids, this.reader);
  }

  /** In an index by predicate, the distinct ids that follow one. */
  countDistinct(predicate: number): Promise<number> {
    return countDistinct(this.slotsWith([predicate]), predicate, this.reader);
  }

  estimate(key: Float64Array, keyLength: number): number {
    const { directory } = this;
    const first = directory.seek(key, keyLength);
    const last = directory.seekAfter(key, keyLength) - 1;
    if (last < first) return 0;
    const inFirst = estimateInSlot(directory.slot(first), key, keyLength);
    if (last === first) return inFirst;
    return inFirst + directory.sizeBetween(first + 1, last) + estimateInSlot(directory.slot(last), key, keyLength);
  }

  async *scan(prefix: readonly number[] = []): AsyncIterable<Block> {
    const key = Float64Array.from(prefix);
    const end = this.directory.seekAfter(key, key.length);
    for (let at = this.seek(key, key.length); at < end; at++) {
      const block =
        this.cached(at) ??
        (await this.load(Array.from({ length: Math.min(READ_AHEAD, end - at) }, (_, ahead) => at + ahead)));
      const from = lowerBound(block, key, key.length, 0);
      const to = upperBound(block, key, key.length, from);
      if (from < to) yield sliceBlock(block, from, to);
      if (sliceUsedUp()) await nextSlice();
    }
  }

  /**
   * The tuples that start with one of some sorted, distinct keys. With `sampleWidth` it may leave some out,
   * but shows every distinct prefix of that width.
   */
  async *matching(keys: Block, sampleWidth?: number): AsyncIterable<Block> {
    const width = keys.fields.length;
    for await (const [block, { from, to }] of this.visit(keys, sampleWidth)) {
      const tuples = block.prefix(width);
      const runs: number[] = [];
      for (let at = from, end = 0; at < to; at++) {
        keyAt(keys, at, width, probe);
        const start = lowerBound(tuples, probe, width, end);
        end = upperBound(tuples, probe, width, start);
        if (start === end) continue;
        if (runs.at(-1) === start) runs[runs.length - 1] = end;
        else runs.push(start, end);
      }
      if (runs.length > 0) yield takeRuns(block, runs);
    }
  }

  /** For each of some sorted keys, 1 if a tuple starts with it. */
  async holds(keys: Block): Promise<Uint8Array> {
    const width = keys.fields.length;
    const marks = new Uint8Array(keys.length);
    for await (const [block, { from, to }] of this.visit(keys, width)) {
      for (let at = from, place = 0; at < to; at++) {
        place = seekTuple(block, place, keys, at, width);
        if (place < block.length && compareTuples(block, place, keys, at, width) === 0) marks[at] = 1;
      }
    }
    return marks;
  }

  /** In an index of pairs whose first fields differ, the second of each of some ascending ids, or `absent`. */
  async secondsOf(ids: Float64Array, absent: number): Promise<Int32Array> {
    const seconds = new Int32Array(ids.length).fill(absent);
    await this.findFirsts(ids, (block, hits) => copySeconds(block.field(1), hits, seconds));
    return seconds;
  }

  /** For each of some ascending ids, 1 if a tuple starts with it. */
  async holdsFirsts(ids: Float64Array): Promise<Uint8Array> {
    const marks = new Uint8Array(ids.length);
    await this.findFirsts(ids, (_, hits) => markOwners(hits, marks));
    return marks;
  }

  private slotsWith(prefix: readonly number[]): Slot[] {
    const key = Float64Array.from(prefix);
    const slots: Slot[] = [];
    for (let at = this.seek(key, key.length), end = this.seekAfter(key, key.length); at < end; at++) {
      slots.push(this.directory.slot(at));
    }
    return slots;
  }

  private async findFirsts(ids: Float64Array, use: (block: IndexBlock, hits: Hits) => void): Promise<void> {
    for await (const [block, { from, to }] of this.visit(blockOf(ids), 1)) {
      if (block.length === 0) continue;
      const hits = sharedHits(to - from);
      findRuns(block.guide(0, 0, block.length), ids, from, to, hits);
      use(block, hits);
    }
  }

  private async *visit(keys: Block, sampleWidth: number | undefined): AsyncIterable<[IndexBlock, Visit]> {
    const visits = this.plan(keys, sampleWidth);
    let fetched: IndexBlock[] = [];
    for (const [at, visit] of visits.entries()) {
      let block = fetched.shift() ?? this.narrowed(keys, visit) ?? this.reader.cached(visit.slot);
      if (!block)
        [block, ...fetched] = await this.reader.load(visits.slice(at, at + READ_AHEAD).map(({ slot }) => slot));
      yield [block, visit];
      if (sliceUsedUp()) await nextSlice();
    }
  }

  // Every commit makes new slots, and looks up a key or two in them.
  private narrowed(keys: Block, { slot, from, to }: Visit): IndexBlock | undefined {
    let shared = 0;
    while (shared < keys.fields.length && keys.fields[shared][from] === keys.fields[shared][to - 1]) shared++;
    const isNarrow = shared >= Math.min(2, keys.fields.length);
    const tuples = isNarrow ? this.reader.narrowed(slot, keyAt(keys, from, shared, probe), shared) : undefined;
    return tuples && LazyBlock.of(tuples);
  }

  private plan(keys: Block, sampleWidth: number | undefined): Visit[] {
    const { directory } = this;
    const width = keys.fields.length;
    const visits: Visit[] = [];
    for (let next = 0, at = -1; next < keys.length; ) {
      at = Math.max(at + 1, directory.seek(keyAt(keys, next, width, probe), width));
      if (at >= directory.count) break;
      const slot = directory.slot(at);
      const from = lowerBound(keys, slot.first, width, next);
      const to = upperBound(keys, slot.last, width, from);
      const previous = visits.at(-1)?.slot;
      const isRepeat = sampleWidth && previous && compareKeys(previous.first, slot.last, sampleWidth) === 0;
      if (from < to && !isRepeat) visits.push({ slot, from, to });
      // The tuples of the last key may go on in the next slot.
      next = lowerBound(keys, slot.last, width, from);
    }
    return visits;
  }
}

const probe = new Float64Array(8);

function copySeconds(field: Float64Array, { owners, froms, count }: Hits, seconds: Int32Array): void {
  for (let hit = 0; hit < count; hit++) seconds[owners[hit]] = field[froms[hit]];
}

function markOwners({ owners, count }: Hits, marks: Uint8Array): void {
  for (let hit = 0; hit < count; hit++) marks[owners[hit]] = 1;
}

/** `runs` lists the start and the end of each. */
function takeRuns(block: Block, runs: readonly number[]): Block {
  if (runs.length === 2) return sliceBlock(block, runs[0], runs[1]);
  const positions = new Uint32Array(runs[runs.length - 1] - runs[0]);
  let length = 0;
  for (let run = 0; run < runs.length; run += 2) {
    for (let at = runs[run]; at < runs[run + 1]; at++) positions[length++] = at;
  }
  return gather(block, positions, length);
}

function estimateInSlot(slot: Slot, key: Float64Array, keyLength: number): number {
  const { size } = slot;
  const tuples = slot.tuples?.prefix(keyLength) ?? (slot.stored ? undefined : slot.patch?.changes());
  if (tuples) return upperBound(tuples, key, keyLength, 0) - lowerBound(tuples, key, keyLength, 0);
  if (compareKeys(slot.first, slot.last, keyLength) === 0) return size;
  const { summary } = slot.stored as StoredBlock;
  for (let entry = 0; entry < summary.length; entry += SUMMARY_ENTRY) {
    // Group 0 stands for the whole block, and counts the distinct values of the first field instead of the second.
    const countedLength = summary[entry] === 0 ? 1 : 2;
    if (summary[entry] !== key[0] && summary[entry] !== 0) continue;
    if (keyLength > countedLength) return 1;
    return keyLength < countedLength ? summary[entry + 2] : summary[entry + 2] / summary[entry + 3];
  }
  return 1;
}
