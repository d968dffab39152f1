import { type Block, blockOf, fromInterleaved, type IndexView, MOST_GUIDED, sliceBlock } from "@tartan/storage";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Probe } from "./probe.ts";

const compare = (block: Block, at: number, key, width: number) =>
  block.fields.slice(0, width).reduce((order, field, index) => order || field[at] - key[index], 0);

function indexOf(tuples: Block, blockSize: number) {
  const blocks = Array.from({ length: Math.ceil(tuples.length / blockSize) }, (_, at) =>
    sliceBlock(tuples, at * blockSize, Math.min(tuples.length, (at + 1) * blockSize)),
  );
  return {
    blockCount: blocks.length,
    seek: (key, width) => blocks.filter((block) => compare(block, block.length - 1, key, width) < 0).length,
    startsAfter: (at, key, width) => compare(blocks[at], 0, key, width) > 0,
    cached: (at) => blocks[at],
  } as IndexView;
}

/** The last field of the tuples that each solution is given, by a sink that is full after every `room` runs. */
async function probe(index: IndexView, key, length: number, room: number) {
  const found = Array.from({ length }, () => []);
  let runs = 0;
  const sink = {
    isFull: false,
    add(solution, block, from, to) {
      found[solution].push(...block.fields[2].subarray(from, to));
      sink.isFull = ++runs % room === 0;
    },
  };
  for await (const _ of new Probe(index, key, length, sink).run()) sink.isFull = false;
  return found;
}

test("gives each solution the tuples of its key, however ids are spread and wherever blocks end", async () => {
  const small = fc.nat(12);
  const spreads = fc.constantFrom(1, 3, 1000, 2 ** 49);
  const pairs = fc.array(fc.tuple(small, small), { minLength: 1, maxLength: 40, size: "max" });
  const triples = fc.uniqueArray(fc.tuple(fc.nat(2), small, small), { selector: String, maxLength: 150, size: "max" });
  const sizes = fc.integer({ min: 1, max: 60 });
  await fc.assert(
    fc.asyncProperty(
      triples,
      pairs,
      spreads,
      sizes,
      sizes,
      fc.boolean(),
      async (all, keys, spread, size, room, both) => {
        const tuples = all
          .map(([p, s, o]) => [p, s * spread, o])
          .sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
        const subjects = Float64Array.from(keys, ([s]) => s * spread);
        const objects = Float64Array.from(keys, ([, o]) => o);
        const index = indexOf(fromInterleaved(tuples.flat(), 3), size);
        const expected = keys.map((_, at) =>
          tuples
            .filter(([p, s, o]) => p === 1 && s === subjects[at] && (!both || o === objects[at]))
            .map(([, , o]) => o),
        );
        expect(await probe(index, both ? [1, subjects, objects] : [1, subjects], keys.length, room)).toEqual(expected);
      },
    ),
    { numRuns: 1000 },
  );
});

test("finds keys all over a block that is longer than a guide", async () => {
  const length = MOST_GUIDED + 1000;
  const numbers = Float64Array.from({ length }, (_, at) => at);
  const subjects = numbers.map((at) => at >> 1);
  const index = indexOf(blockOf(new Float64Array(length), subjects, numbers), length);
  const keys = Float64Array.of(1, 2, (MOST_GUIDED >> 1) - 1, MOST_GUIDED >> 1, (MOST_GUIDED >> 1) + 1, 33_000, 33_001);
  expect(await probe(index, [0, keys], keys.length, 100)).toEqual([...keys].map((key) => [2 * key, 2 * key + 1]));
});
