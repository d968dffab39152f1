import type { Block } from "../contract.ts";
import { concatBlocks, sliceBlock } from "../tuples/block.ts";
import { gallop } from "../tuples/search.ts";
import type { Layout } from "./layouts.ts";

export const DEFAULT_BLOCK_SIZE = 4096;

/** Fewer tuples than this are not worth a block of their own. */
export function smallestBlock(blockSize: number): number {
  return Math.max(2, blockSize >> 3);
}

/** Cuts a sorted stream into blocks. It holds back enough to avoid ending on a sliver. */
export class BlockCutter {
  private readonly layout: Layout;
  private readonly blockSize: number;
  private held: Block[] = [];
  private heldTuples = 0;

  constructor(layout: Layout, blockSize: number) {
    this.layout = layout;
    this.blockSize = blockSize;
  }

  /** May keep `tuples` until a later call. */
  add(tuples: Block): Block[] {
    this.held.push(tuples);
    this.heldTuples += tuples.length;
    return this.cut(this.blockSize + smallestBlock(this.blockSize));
  }

  /** Gives the rest, after which a new stream may begin. */
  finish(): Block[] {
    return this.cut(0);
  }

  private cut(keep: number): Block[] {
    if (this.heldTuples <= keep) return [];
    const all = this.held.length === 1 ? this.held[0] : concatBlocks(this.held);
    const blocks: Block[] = [];
    let from = 0;
    while (all.length - from > keep) {
      const to = this.endOfBlock(all, from);
      blocks.push(sliceBlock(all, from, to));
      from = to;
    }
    this.heldTuples = all.length - from;
    this.held = this.heldTuples > 0 ? [sliceBlock(all, from, all.length)] : [];
    return blocks;
  }

  private endOfBlock({ fields: [groups], length }: Block, from: number): number {
    const smallest = smallestBlock(this.blockSize);
    const left = length - from;
    const leavesSliver = left > this.blockSize && left < this.blockSize + smallest;
    const end = from + (leavesSliver ? left >> 1 : Math.min(left, this.blockSize));
    if (!this.layout.isGrouped || end - from <= smallest) return end;
    return gallop(groups, from + smallest, end, groups[from + smallest - 1] + 1);
  }
}
