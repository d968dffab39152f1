import { type Bounds, compareKeys, type IndexBlock, type IndexView, lowerBound, upperBound } from "@tartan/storage";
import type { Vector } from "../batch/batch.ts";
import type { Measures } from "../profile.ts";

export const MOST_AT_ONCE = 32;

/** Gets one step its blocks. A trip to the disk costs more than several blocks do, so it reads ahead of a step that goes in order. */
export class BlockReader {
  private readonly measures: Measures | undefined;
  /** When analysing, the blocks that the step has read of each index. */
  private readonly read = new Map<IndexView, Set<number>>();
  private fetchedUpTo = -1;
  private atOnce = 1;

  constructor(measures?: Measures) {
    this.measures = measures;
  }

  cached(index: IndexView, block: number): IndexBlock | undefined {
    if (this.measures) this.note(this.measures, index, block);
    return index.cached(block);
  }

  /** Gives the first of the ascending blocks that are about to be read. None from `end` on will be. */
  load(index: IndexView, blocks: number[], end: number): Promise<IndexBlock> {
    const goesOn = blocks[0] === this.fetchedUpTo || blocks[0] === this.fetchedUpTo + 1;
    this.atOnce = goesOn ? Math.min(4 * this.atOnce, MOST_AT_ONCE) : 1;
    this.fetchedUpTo = blocks[blocks.length - 1] + 1;
    while (blocks.length < this.atOnce && this.fetchedUpTo < end) blocks.push(this.fetchedUpTo++);
    return index.load(blocks);
  }

  private note(measures: Measures, index: IndexView, block: number): void {
    if (!this.read.has(index)) measures.blocksSkipped += index.blockCount;
    const blocks = this.read.get(index) ?? new Set();
    this.read.set(index, blocks);
    if (blocks.has(block)) return;
    blocks.add(block);
    measures.blocksRead++;
    measures.blocksSkipped--;
  }
}

/** The first tuple whose prefix is at least `low`. Nothing is decoded where the bounds tell. */
export function startIn(block: IndexBlock, { first }: Bounds, low: Vector, width: number): number {
  return compareKeys(first, low, width) >= 0 ? 0 : lowerBound(block.prefix(width), low, width, 0);
}

/** The first tuple whose prefix is above `high`, likewise. */
export function endIn(block: IndexBlock, { last }: Bounds, high: Vector, width: number): number {
  return compareKeys(last, high, width) <= 0 ? block.length : upperBound(block.prefix(width), high, width, 0);
}
