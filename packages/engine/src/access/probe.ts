import { type Atlas, compareKeys, findRuns, gallop, type IndexBlock, type IndexView } from "@tartan/storage";
import { filledVector, gatherVector, type Vector } from "../batch/batch.ts";
import { allPositions, isAscending, sortPositions } from "../batch/sort-positions.ts";
import { BlockReader, endIn, MOST_AT_ONCE, startIn } from "./block-reader.ts";
import type { RunList, Search } from "./run-list.ts";

/** One id for all the solutions of a batch, or one for each. */
export type Known = number | Vector;

export function vectorOf(known: Known, length: number): Vector {
  return typeof known === "number" ? filledVector(length, known) : known;
}

export interface ProbeOptions {
  readonly reader?: BlockReader;
  /** Whether the first field that varies ascends, if that is known. */
  readonly isAscending?: boolean;
  /** Only the lengths of the runs will be looked at, so a block of one key need not be read. */
  readonly countsOnly?: boolean;
}

/** Solutions whose keys agree in the fields before `field`, sorted by that one. */
interface Level {
  readonly field: number;
  /** Those fields, and room for one more. */
  readonly prefix: Vector;
  readonly wanted: Vector;
  /** The solution that wants each; missing if they are in that order already. */
  readonly order: Int32Array | undefined;
  /** The block after the last that has the prefix. */
  readonly end: number;
}

/** A block, and the part of a level that lies within its bounds. */
interface Visit {
  readonly level: Level;
  readonly block: number;
  readonly from: number;
  readonly to: number;
  /** Stands in for reading this block and some after it, whose tuples all fit. */
  readonly size: number | undefined;
}

/** The tuples of so many blocks can be counted in 32 bits. */
const MOST_COUNTED = 4096;

/** Looks up a key for each solution of a batch. It sorts the keys, and reads each block that some of them may be in. */
export class Probe {
  private readonly index: IndexView;
  /** From the first field that varies on, it has only vectors. */
  private readonly key: readonly Known[];
  private readonly reader: BlockReader;
  private readonly countsOnly: boolean;
  private readonly visits: Visit[] = [];

  constructor(index: IndexView, key: readonly Known[], options: ProbeOptions = {}) {
    this.index = index;
    this.reader = options.reader ?? new BlockReader();
    this.countsOnly = options.countsOnly ?? false;
    const fixed = key.findIndex((known) => typeof known !== "number");
    const ids = key[fixed] as Vector;
    this.key = key.map((known, field) => (field > fixed ? vectorOf(known, ids.length) : known));
    const order = (options.isAscending ?? isAscending(ids)) ? undefined : sortPositions(ids);
    this.plan(key.slice(0, fixed) as number[], order);
  }

  async *runs(runs: RunList): Search {
    const { index, reader, visits } = this;
    for (let at = 0; at < visits.length; at++) {
      const visit = visits[at];
      const { level, from, to, size } = visit;
      if (size !== undefined) {
        for (let each = from; each < to && size > 0; each++) runs.add(level.order?.[each] ?? each, undefined, 0, size);
      } else {
        let block = reader.cached(index, visit.block);
        if (!block && runs.count > 0) yield;
        block ??= await reader.load(index, this.blocksFrom(at), level.end);
        this.search(block, visit, runs);
      }
      if (runs.isFull) yield;
    }
  }

  private plan(fixed: readonly number[], order: Int32Array | undefined): void {
    const { index, visits } = this;
    const field = fixed.length;
    const ids = this.key[field] as Vector;
    const wanted = order ? gatherVector(ids, order, order.length) : ids;
    const prefix = Float64Array.of(...fixed, 0);
    const level = { field, prefix, wanted, order, end: index.seekAfter(prefix, field) };
    const isLast = field === this.key.length - 1;
    for (let next = 0, block = 0; next < wanted.length; block++) {
      prefix[field] = wanted[next];
      block = Math.max(block, index.seek(prefix, field + 1));
      if (block >= level.end) return;
      const { first, last } = index.boundsOf(block);
      const lowest = compareKeys(first, prefix, field) === 0 ? first[field] : -1;
      const highest = compareKeys(last, prefix, field) === 0 ? last[field] : Number.POSITIVE_INFINITY;
      const from = gallop(wanted, next, wanted.length, lowest);
      // The tuples of the block's last id may go on in the next block.
      next = gallop(wanted, from, wanted.length, highest);
      const to = gallop(wanted, next, wanted.length, highest + 1);
      if (from === to) continue;
      if (!isLast && next < to && index.seekAfter(last, field + 1) - index.seek(last, field + 1) > 2) {
        if (from < next) visits.push({ level, block, from, to: next, size: undefined });
        this.planWithin([...fixed, highest], (order ?? allPositions(wanted.length)).subarray(next, to));
        next = to;
      } else if (isLast && this.countsOnly && lowest === highest) {
        const end = Math.min(block + MOST_COUNTED, Math.max(block + 1, index.seekAfter(last, field + 1) - 1));
        visits.push({ level, block, from, to, size: index.sizeBetween(block, end) });
        block = end - 1;
      } else visits.push({ level, block, from, to, size: undefined });
    }
  }

  /** Where one id fills several blocks, the next field says which of them a solution needs. */
  private planWithin(fixed: readonly number[], solutions: Int32Array): void {
    const order = sortPositions(gatherVector(this.key[fixed.length] as Vector, solutions, solutions.length));
    this.plan(
      fixed,
      order.map((at) => solutions[at]),
    );
  }

  private blocksFrom(visit: number): number[] {
    const ahead = this.visits.slice(visit, visit + MOST_AT_ONCE).filter(({ size }) => size === undefined);
    return [...new Set(ahead.map(({ block }) => block))];
  }

  private search(block: IndexBlock, { level, block: at, from, to }: Visit, runs: RunList): void {
    const { field, prefix, wanted, order } = level;
    const bounds = this.index.boundsOf(at);
    const [start, end] = [startIn(block, bounds, prefix, field), endIn(block, bounds, prefix, field)];
    if (start === end) return;
    const first = runs.count;
    runs.makeRoom(to - from);
    findRuns(block.guide(field, start, end), wanted, from, to, runs);
    if (order) renumber(runs.owners, first, runs.count, order);
    for (let later = field + 1; later < this.key.length && runs.count > first; later++) {
      runs.count = narrow(runs, first, block.field(later), this.key[later] as Vector);
    }
    runs.endWith(block);
  }
}

/** Looks a key up in an atlas of its fixed fields, for each solution in turn. At most one more field may follow. */
export function probeAtlas(atlas: Atlas, key: readonly Known[], field: number, runs: RunList): void {
  const wanted = key[field] as Vector;
  runs.makeRoom(wanted.length);
  atlas.find(wanted, 0, wanted.length, runs);
  if (field + 1 < key.length)
    runs.count = narrow(runs, 0, atlas.block.field(field + 1), vectorOf(key[field + 1], wanted.length));
  runs.endWith(atlas.block);
}

function renumber(owners: Int32Array, from: number, to: number, order: Int32Array): void {
  for (let at = from; at < to; at++) owners[at] = order[owners[at]];
}

/** Cuts the runs from `first` on down to the tuples that have their solution's id. Gives the new number of runs. */
function narrow({ owners, froms, tos, count }: RunList, first: number, ids: Vector, wanted: Vector): number {
  let kept = first;
  for (let run = first; run < count; run++) {
    const owner = owners[run];
    const id = wanted[owner];
    const end = tos[run];
    const from = bisect(ids, froms[run], end, id);
    if (ids[from] !== id) continue;
    owners[kept] = owner;
    froms[kept] = from;
    tos[kept++] = gallop(ids, from + 1, end, id + 1);
  }
  return kept;
}

/** The first place of an id that is there, and else any place in the run. No branch depends on the ids: none could be predicted. */
function bisect(ids: Vector, from: number, to: number, id: number): number {
  let at = from;
  for (let length = to - from; length > 1; length -= length >> 1) {
    at += (length >> 1) & -Number(ids[at + (length >> 1) - 1] < id);
  }
  return at;
}
