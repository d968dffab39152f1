import { TartanError } from "@tartan/runtime/errors";
import { BlockCutter, DEFAULT_BLOCK_SIZE } from "../blocks/block-cutter.ts";
import { type Layout, layoutOfRun } from "../blocks/layouts.ts";
import { type EncodedBlock, encodeOutlined } from "../blocks/outline.ts";
import type { Block, RunName } from "../contract.ts";
import { copyBlock } from "../tuples/block.ts";
import { compareTuples, nextOutOfOrder } from "../tuples/search.ts";
import { encodeStep, FULL_WRITE_BYTES } from "./write-format.ts";

/** Bounds the memory and the time that a row needs for one write, however well the blocks compress. */
const BLOCKS_PER_WRITE = 32;

/** Turns a sorted stream of distinct tuples into writes that a row can adopt block by block. */
export class RunWriter {
  private readonly name: RunName;
  private readonly layout: Layout;
  private readonly cutter: BlockCutter;

  private blocks: EncodedBlock[] = [];
  private bytes = 0;
  private previous: Block | undefined;

  constructor(name: RunName, { blockSize = DEFAULT_BLOCK_SIZE }: { readonly blockSize?: number } = {}) {
    this.name = name;
    this.layout = layoutOfRun(name);
    this.cutter = new BlockCutter(this.layout, blockSize);
  }

  /** Gives the writes that are now complete. The caller may reuse the vectors of `tuples` afterwards. */
  add(tuples: Block): Uint8Array[] {
    this.checkOrder(tuples);
    return this.encode(this.cutter.add(tuples));
  }

  finish(): Uint8Array[] {
    const writes = this.encode(this.cutter.finish());
    if (this.blocks.length > 0) writes.push(this.takeWrite());
    return writes;
  }

  // A row adopts blocks unread, so this is the last chance to keep disorder out of an index.
  private checkOrder(tuples: Block): void {
    const { previous } = this;
    const { width } = this.layout;
    const { length } = tuples;
    if (length === 0) return;
    if (
      (previous && compareTuples(previous, 0, tuples, 0, width) >= 0) ||
      nextOutOfOrder(tuples, width, 0, true) < length
    ) {
      throw new TartanError("internal", `The tuples of a ${this.name} run must be sorted and distinct.`);
    }
    this.previous = copyBlock(tuples, length - 1, length);
  }

  private encode(blocks: Iterable<Block>): Uint8Array[] {
    const writes: Uint8Array[] = [];
    for (const block of blocks) {
      const encoded = encodeOutlined(block, this.layout);
      this.blocks.push(encoded);
      this.bytes += encoded.bytes.length;
      if (this.blocks.length === BLOCKS_PER_WRITE || this.bytes >= FULL_WRITE_BYTES) writes.push(this.takeWrite());
    }
    return writes;
  }

  private takeWrite(): Uint8Array {
    const write = encodeStep({ kind: "run", name: this.name, blocks: this.blocks });
    this.blocks = [];
    this.bytes = 0;
    return write;
  }
}
