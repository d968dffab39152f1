import type { Block, Cut } from "../contract.ts";
import type { Directory } from "../indexes/directory.ts";
import type { SlotReader } from "../indexes/slot-reader.ts";
import { WITHOUT_SEGMENT } from "../stars/star-reader.ts";
import { pickFields, sliceBlock } from "../tuples/block.ts";
import { lowerBound, upperBound } from "../tuples/search.ts";

/** Two keys of one length, both included. */
export type KeyRange = readonly [low: Float64Array, high: Float64Array];

/** Scans of fewer blocks are cut within them, since the work that follows a short scan may be long. */
const FEW_BLOCKS = 8;
const READ_AHEAD = 16;

/** Tuples that cut some ascending ranges into up to `count` parts of about one size. They ascend, with repeats. */
export async function cuttingTuples(
  directory: Directory,
  reader: SlotReader,
  ranges: readonly KeyRange[],
  count: number,
): Promise<number[][]> {
  const spans = ranges.map(([low, high]) => [directory.seek(low, low.length), directory.seekAfter(high, high.length)]);
  const lengths = spans.map(([first, end]) => end - first);
  if (sumOf(lengths) >= FEW_BLOCKS)
    return spaced(lengths, count).map(([range, at]) => [...directory.slot(spans[range][0] + at).first]);
  const parts: Block[] = [];
  for (const [range, [first, end]] of spans.entries()) {
    for await (const part of tuplesIn(directory, reader, ranges[range], first, end)) parts.push(part);
  }
  const sizes = parts.map(({ length }) => length);
  return spaced(sizes, count).map(([part, at]) => parts[part].fields.map((ids) => ids[at]));
}

/** The stars of some ascending segments, from one cut up to another. */
export async function* starsBetween(
  stars: Directory,
  reader: SlotReader,
  segments: readonly number[],
  [from, to]: readonly [Cut, Cut],
): AsyncIterable<Block> {
  for (const segment of segments) {
    if (segment < from[0] || segment > to[0]) continue;
    const low = Float64Array.of(segment, segment === from[0] ? from[1] : 0);
    const high = Float64Array.of(segment, segment === to[0] ? to[1] - 1 : Number.MAX_SAFE_INTEGER);
    for await (const part of tuplesIn(stars, reader, [low, high], stars.seek(low, 2), stars.seekAfter(high, 2))) {
      yield pickFields(part, WITHOUT_SEGMENT);
    }
  }
}

async function* tuplesIn(
  directory: Directory,
  reader: SlotReader,
  [low, high]: KeyRange,
  first: number,
  end: number,
): AsyncIterable<Block> {
  for (let at = first; at < end; at += READ_AHEAD) {
    const slots = Array.from({ length: Math.min(READ_AHEAD, end - at) }, (_, ahead) => directory.slot(at + ahead));
    for (const block of await reader.load(slots)) {
      const from = lowerBound(block, low, low.length, 0);
      const to = upperBound(block, high, high.length, from);
      if (from < to) yield sliceBlock(block, from, to);
    }
  }
}

/** Where lists of these lengths, end to end, fall into up to `count` equal parts. */
function spaced(lengths: readonly number[], count: number): [list: number, at: number][] {
  const total = sumOf(lengths);
  const parts = Math.min(count, total);
  const places: [number, number][] = [];
  for (let part = 1, list = 0, before = 0; part < parts; part++) {
    const place = Math.floor((part * total) / parts);
    while (place >= before + lengths[list]) before += lengths[list++];
    places.push([list, place - before]);
  }
  return places;
}

function sumOf(numbers: readonly number[]): number {
  return numbers.reduce((sum, each) => sum + each, 0);
}
