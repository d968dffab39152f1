import type { Block } from "../contract.ts";
import { newBlock, sliceBlock } from "./block.ts";

/** Room for tuples that is used again and again, because touching fresh memory costs more than most passes over it. */
export class ScratchBlock {
  private block: Block;

  constructor(width: number) {
    this.block = newBlock(width, 0);
  }

  /** Holds until the next call, and has leftovers in it. */
  take(length: number): Block {
    if (this.block.length < length) this.block = newBlock(this.block.fields.length, length);
    return sliceBlock(this.block, 0, length);
  }
}
