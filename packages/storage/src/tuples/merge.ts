import type { Block } from "../contract.ts";
import { copyRange, keyAt, newBlock, sliceBlock } from "./block.ts";
import { compareKeys, compareTuples, seekTuple, upperBound } from "./search.ts";

/**
 * The tuples that are in just one of two sorted sets, going by `keyWidth` fields, with the fields of `large`.
 * Applying changes that all take effect is this operation, and so is adding them to earlier ones.
 */
export function symmetricDifference(large: Block, small: Block, keyWidth: number): Block {
  return merge(large, small, keyWidth, false);
}

function merge(large: Block, small: Block, keyWidth: number, keepsShared: boolean): Block {
  const places = new Uint32Array(small.length);
  const isShared = new Uint8Array(small.length);
  let length = large.length;
  for (let at = 0, place = 0; at < small.length; at++) {
    place = seekTuple(large, place, small, at, keyWidth);
    places[at] = place;
    if (place === large.length || compareTuples(large, place, small, at, keyWidth) !== 0) length++;
    else {
      isShared[at] = 1;
      if (!keepsShared) length--;
    }
  }
  const merged = newBlock(large.fields.length, length);
  merged.fields.forEach((target, field) => {
    const source = large.fields[field];
    const added = small.fields[field];
    let read = 0;
    let written = 0;
    for (let at = 0; at < places.length; at++) {
      written = copyRange(source, read, places[at], target, written);
      read = places[at] + isShared[at];
      if (keepsShared || isShared[at] === 0) target[written++] = added[at];
    }
    copyRange(source, read, source.length, target, written);
  });
  return merged;
}

/** The union of sorted runs of distinct tuples. It holds one block of each run at a time. */
export async function* mergeRuns(runs: readonly AsyncIterable<Block>[]): AsyncIterable<Block> {
  const readers = runs.map((run) => run[Symbol.asyncIterator]());
  let heads: { reader: AsyncIterator<Block>; rest: Block | undefined }[] = readers.map((reader) => ({
    reader,
    rest: undefined,
  }));
  try {
    for (;;) {
      for (const head of heads) head.rest ??= await nextFilled(head.reader);
      heads = heads.filter(({ rest }) => rest);
      const blocks = heads.map(({ rest }) => rest as Block);
      if (blocks.length === 0) return;
      const width = blocks[0].fields.length;
      // No run can still bring a tuple below the lowest of the last keys.
      const limit = blocks
        .map((block) => keyAt(block, block.length - 1, width))
        .reduce((lowest, key) => (compareKeys(key, lowest, width) < 0 ? key : lowest));
      const parts = blocks.map((block, run) => {
        const end = upperBound(block, limit, width, 0);
        heads[run].rest = end < block.length ? sliceBlock(block, end, block.length) : undefined;
        return sliceBlock(block, 0, end);
      });
      yield union(parts.filter(({ length }) => length > 0));
    }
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

function union(blocks: readonly Block[]): Block {
  if (blocks.length === 1) return blocks[0];
  const middle = blocks.length >> 1;
  const [small, large] = [union(blocks.slice(0, middle)), union(blocks.slice(middle))].sort(
    (left, right) => left.length - right.length,
  );
  return merge(large, small, large.fields.length, true);
}
