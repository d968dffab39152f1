import type { Block } from "../contract.ts";
import { newBlock, sliceBlock } from "../tuples/block.ts";
import { gallop } from "../tuples/search.ts";
import type { Layout } from "./layouts.ts";

export const DEFAULT_BLOCK_SIZE = 4096;

/** Fewer tuples than this are not worth a block of their own. */
export function smallestBlock(blockSize: number): number {
  return Math.max(2, blockSize >> 3);
}

/** Where the block that starts at `from` should end, if `tuples` is all there is. It avoids leaving a sliver. */
export function endOfBlock(tuples: Block, from: number, layout: Layout, blockSize: number): number {
  const smallest = smallestBlock(blockSize);
  const left = tuples.length - from;
  const leavesSliver = left > blockSize && left < blockSize + smallest;
  const end = from + (leavesSliver ? left >> 1 : Math.min(left, blockSize));
  if (!layout.isGrouped || end - from <= smallest) return end;
  const [groups] = tuples.fields;
  return gallop(groups, from + smallest, end, groups[from + smallest - 1] + 1);
}

/** Cuts a sorted stream into blocks. Each is a view of its one buffer, and holds only until the next is asked for. */
export class BlockCutter {
  private readonly layout: Layout;
  private readonly blockSize: number;
  private readonly buffer: Block;
  private held = 0;

  constructor(layout: Layout, blockSize: number) {
    this.layout = layout;
    this.blockSize = blockSize;
    this.buffer = newBlock(layout.width, blockSize + smallestBlock(blockSize));
  }

  *add(tuples: Block): Iterable<Block> {
    const { buffer } = this;
    for (let from = 0; from < tuples.length; ) {
      const to = Math.min(tuples.length, from + buffer.length - this.held);
      for (const [field, vector] of buffer.fields.entries())
        vector.set(tuples.fields[field].subarray(from, to), this.held);
      this.held += to - from;
      from = to;
      if (this.held === buffer.length) yield* this.cutOne();
    }
  }

  /** Gives the rest, after which a new stream may begin. */
  *finish(): Iterable<Block> {
    while (this.held > 0) yield* this.cutOne();
  }

  private *cutOne(): Iterable<Block> {
    const end = endOfBlock(sliceBlock(this.buffer, 0, this.held), 0, this.layout, this.blockSize);
    yield sliceBlock(this.buffer, 0, end);
    for (const vector of this.buffer.fields) vector.copyWithin(0, end, this.held);
    this.held -= end;
  }
}
