import type { Block } from "../contract.ts";
import { copyRange, newBlock, sliceBlock } from "./block.ts";
import { compareTuples, seekTuple } from "./search.ts";

const OUTPUT_TUPLES = 4096;

interface Cursor {
  readonly reader: AsyncIterator<Block>;
  block: Block;
  at: number;
}

/**
 * The union of sorted runs of distinct tuples. It holds one block of each run at a time, and a
 * block that it gives lasts only until the next is asked for.
 */
export async function* mergeRuns(runs: readonly AsyncIterable<Block>[]): AsyncIterable<Block> {
  if (runs.length === 1) return yield* runs[0];
  const readers = runs.map((run) => run[Symbol.asyncIterator]());
  try {
    const cursors: Cursor[] = [];
    for (const reader of readers) {
      const block = await nextFilled(reader);
      if (block) cursors.push({ reader, block, at: 0 });
    }
    if (cursors.length === 0) return;
    const merger = new Merger(cursors);
    for (let spent = merger.fill(); merger.heap.length > 0; spent = merger.fill()) {
      if (spent) merger.refill(await nextFilled(spent.reader));
      else yield merger.take();
    }
    if (merger.length > 0) yield merger.take();
  } finally {
    await Promise.all(readers.map((reader) => reader.return?.()));
  }
}

async function nextFilled(reader: AsyncIterator<Block>): Promise<Block | undefined> {
  for (;;) {
    const { done, value } = await reader.next();
    if (done) return undefined;
    if (value.length > 0) return value;
  }
}

/** Ids are given out in load order, so runs mostly take turns in long streaks, and those are copied whole. */
class Merger {
  /** Ordered by the next tuple of each. */
  readonly heap: Cursor[];
  length = 0;
  private readonly width: number;
  private readonly output: Block;

  constructor(cursors: Cursor[]) {
    this.width = cursors[0].block.fields.length;
    this.heap = cursors.sort((left, right) => this.compare(left, right));
    this.output = newBlock(this.width, OUTPUT_TUPLES);
  }

  /** Stops when the output is full, or with the cursor that needs its next block. */
  fill(): Cursor | undefined {
    const { heap, width, output } = this;
    while (heap.length > 0 && this.length < OUTPUT_TUPLES) {
      const top = heap[0];
      const { block, at } = top;
      const rival = heap.length > 2 && this.compare(heap[2], heap[1]) < 0 ? heap[2] : heap.at(1);
      const streak = (rival ? seekTuple(block, at, rival.block, rival.at, width) : block.length) - at;
      const count = Math.min(streak, OUTPUT_TUPLES - this.length);
      for (let field = 0; field < width; field++) {
        copyRange(block.fields[field], at, at + count, output.fields[field], this.length);
      }
      this.length += count;
      // With no streak the rival has the same tuple, and it is left to the rival.
      top.at += Math.max(count, 1);
      if (top.at === block.length) return top;
      this.sink();
    }
    return undefined;
  }

  refill(block: Block | undefined): void {
    const { heap } = this;
    if (block) Object.assign(heap[0], { block, at: 0 });
    else {
      heap[0] = heap[heap.length - 1];
      heap.pop();
    }
    this.sink();
  }

  take(): Block {
    const taken = sliceBlock(this.output, 0, this.length);
    this.length = 0;
    return taken;
  }

  private compare(left: Cursor, right: Cursor): number {
    return compareTuples(left.block, left.at, right.block, right.at, this.width);
  }

  private sink(): void {
    const { heap } = this;
    for (let at = 0, child = 1; child < heap.length; at = child, child = 2 * child + 1) {
      if (child + 1 < heap.length && this.compare(heap[child + 1], heap[child]) < 0) child++;
      const cursor = heap[at];
      if (this.compare(cursor, heap[child]) <= 0) return;
      heap[at] = heap[child];
      heap[child] = cursor;
    }
  }
}
