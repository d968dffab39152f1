import type { Hits, IndexBlock } from "@tartan/storage";
import { grown } from "../batch/tuple-table.ts";

/** The runs keep their blocks alive, whatever the cache evicts. */
const MOST_BLOCKS = 256;

/** The runs of tuples that a search has found, block by block, each owned by the solution that it fits. */
export class RunList implements Hits {
  count = 0;
  owners = new Int32Array(0);
  froms = new Int32Array(0);
  tos = new Int32Array(0);
  /** Each block, and the run after its last. Runs that are only counted may have none. */
  blocks: (IndexBlock | undefined)[] = [];
  blockEnds: number[] = [];
  /** The tuples in the runs that were added one by one. */
  private size = 0;
  private readonly batchSize: number;

  constructor(batchSize: number) {
    this.batchSize = batchSize;
  }

  /** A block that is most of a batch goes by itself, since it then need not be copied. */
  get isFull(): boolean {
    return this.count >= this.batchSize || this.size * 2 >= this.batchSize || this.blocks.length >= MOST_BLOCKS;
  }

  add(owner: number, block: IndexBlock | undefined, from: number, to: number): void {
    this.makeRoom(1);
    this.owners[this.count] = owner;
    this.froms[this.count] = from;
    this.tos[this.count++] = to;
    if (block) this.size += to - from;
    this.endWith(block);
  }

  /** Adds a run of one tuple, in no block, for each of the owners whose mark is 1. */
  addMarked(candidates: Int32Array, marks: Uint8Array): void {
    this.makeRoom(marks.length);
    const { owners, count: first } = this;
    let count = first;
    for (let at = 0; at < marks.length; at++) {
      owners[count] = candidates[at];
      count += marks[at];
    }
    this.froms.fill(0, first, count);
    this.tos.fill(1, first, count);
    this.count = count;
    this.endWith(undefined);
  }

  makeRoom(runs: number): void {
    if (this.count + runs <= this.owners.length) return;
    this.owners = grown(this.owners, this.count + runs);
    this.froms = grown(this.froms, this.count + runs);
    this.tos = grown(this.tos, this.count + runs);
  }

  /** Says whose the runs are that were written since the last call. */
  endWith(block: IndexBlock | undefined): void {
    const last = this.blocks.length - 1;
    if (last >= 0 && this.blocks[last] === block) this.blockEnds[last] = this.count;
    else if (this.count > (last < 0 ? 0 : this.blockEnds[last])) {
      this.blocks.push(block);
      this.blockEnds.push(this.count);
    }
  }

  clear(): void {
    this.count = 0;
    this.size = 0;
    this.blocks.length = 0;
    this.blockEnds.length = 0;
  }
}

/** Fills a list, and pauses whenever that is to be emptied. What is in it at the end counts too. */
export type Search = AsyncIterable<void>;
