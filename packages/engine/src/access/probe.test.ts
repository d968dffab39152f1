import {
  type Block,
  blockOf,
  encodeBlock,
  fromInterleaved,
  type IndexView,
  LazyBlock,
  sliceBlock,
} from "@tartan/storage";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Probe } from "./probe.ts";
import { RunList } from "./run-list.ts";
import { Scan } from "./scan.ts";

const compare = (tuple, key, width: number) =>
  tuple.slice(0, width).reduce((order, id, at) => order || id - key[at], 0);

/** Its blocks are encoded, and are not cached until they have been loaded. */
function indexOf(tuples: Block, blockSize: number) {
  const blocks = Array.from({ length: Math.ceil(tuples.length / blockSize) }, (_, at) =>
    sliceBlock(tuples, at * blockSize, Math.min(tuples.length, (at + 1) * blockSize)),
  );
  const bounds = blocks.map(({ fields }) => ({
    first: Float64Array.from(fields, (ids) => ids[0]),
    last: Float64Array.from(fields, (ids) => ids.at(-1)),
  }));
  const cache = [];
  return {
    blockCount: blocks.length,
    seek: (key, width) => bounds.filter(({ last }) => compare(last, key, width) < 0).length,
    seekAfter: (key, width) => bounds.filter(({ first }) => compare(first, key, width) <= 0).length,
    boundsOf: (at) => bounds[at],
    sizeBetween: (from, to) => blocks.slice(from, to).reduce((size, { length }) => size + length, 0),
    cached: (at) => cache[at],
    async load(wanted) {
      for (const at of wanted) cache[at] ??= LazyBlock.open(encodeBlock(blocks[at]));
      return cache[wanted[0]];
    },
  } as IndexView;
}

/** The last field of the tuples that each solution is given, or 0 for each that is only counted. */
async function probe(index: IndexView, key, room: number, countsOnly = false) {
  const found = Array.from(key.at(-1), () => []);
  const runs = new RunList(room);
  const take = () => {
    for (let run = 0; run < runs.count; run++) {
      const block = runs.blocks[runs.blockEnds.findIndex((end) => end > run)];
      for (let at = runs.froms[run]; at < runs.tos[run]; at++)
        found[runs.owners[run]].push(countsOnly ? 0 : block.field(2)[at]);
    }
    runs.clear();
  };
  for await (const _ of new Probe(index, key, { countsOnly }).runs(runs)) take();
  take();
  return found;
}

const small = fc.nat(12);
const sizes = fc.integer({ min: 1, max: 60 });
const data = fc
  .record({
    triples: fc.uniqueArray(fc.tuple(fc.nat(2), small, small), { selector: String, maxLength: 150, size: "max" }),
    spread: fc.constantFrom(1, 3, 31, 1000, 2 ** 49),
    blockSize: sizes,
  })
  .map(({ triples, spread, blockSize }) => {
    const tuples = triples.map(([p, s, o]) => [p, s * spread, o]).sort((a, b) => compare(a, b, 3));
    return { tuples, spread, index: indexOf(fromInterleaved(tuples.flat(), 3), blockSize) };
  });

test("gives each solution the tuples of its key, however ids are spread and wherever blocks end", async () => {
  const keys = fc.array(fc.tuple(fc.nat(2), small, small), { minLength: 1, maxLength: 40, size: "max" });
  const flags = fc.record({ isFixed: fc.boolean(), hasObject: fc.boolean(), countsOnly: fc.boolean() });
  await fc.assert(
    fc.asyncProperty(data, keys, sizes, flags, async ({ tuples, spread, index }, drawn, room, flags) => {
      const wanted = drawn.map(([p, s, o]) => [flags.isFixed ? 1 : p, s * spread, o]);
      const width = flags.hasObject ? 3 : 2;
      const [predicates, ...rest] = fromInterleaved(wanted.flat(), 3).fields.slice(0, width);
      const expected = wanted.map((key) =>
        tuples.filter((tuple) => compare(tuple, key, width) === 0).map(([, , o]) => (flags.countsOnly ? 0 : o)),
      );
      expect(await probe(index, [flags.isFixed ? 1 : predicates, ...rest], room, flags.countsOnly)).toEqual(expected);
    }),
    { numRuns: 1000 },
  );
});

test("a scan counts the tuples of a range, in all and for each id", async () => {
  await fc.assert(
    fc.asyncProperty(data, small, small, sizes, async ({ tuples, spread, index }, low, span, size) => {
      const range = [low * spread, Math.min(12, low + span) * spread] as const;
      const expected = tuples.filter(([p, s]) => p === 1 && s >= range[0] && s <= range[1]).map(([, s]) => s);
      const scan = new Scan(index, [1], [range]);
      const found = [];
      for await (const { ids, counts } of scan.ids(size))
        found.push(...[...ids].flatMap((id, at) => Array(counts?.[at] ?? 1).fill(id)));
      expect([found, await scan.count()]).toEqual([expected, expected.length]);
    }),
    { numRuns: 400 },
  );
});

test("finds keys all over a block that is longer than the codec takes at a time", async () => {
  const length = 66_002;
  const numbers = Float64Array.from({ length }, (_, at) => at);
  const subjects = numbers.map((at) => at >> 1);
  const index = indexOf(blockOf(new Float64Array(length), subjects, numbers), length);
  const keys = Float64Array.of(1, 2, 4095, 4096, 16_499, 16_500, 16_501, 33_000);
  for (const wanted of [keys, numbers.subarray(0, 33_001).filter((id) => id % 5 > 0)]) {
    const found = await probe(index, [0, wanted], 100);
    expect(found.join(" ")).toBe([...wanted].map((key) => [2 * key, 2 * key + 1]).join(" "));
  }
});

test("finds many keys among many, whether the two are alike or not, near together or far apart", async () => {
  const steps = fc.array(fc.constantFrom(0, 1, 1, 1, 1, 2, 40, 9000), { minLength: 100, maxLength: 300 });
  await fc.assert(
    fc.asyncProperty(steps, fc.array(fc.nat(299), { maxLength: 60 }), async (gaps, changed) => {
      const subjects = Float64Array.from(gaps, (_, at) =>
        gaps.slice(0, at).reduce((id, gap) => id + gap, 2 ** 49 - 5000),
      );
      const places = subjects.map((_, at) => at);
      const keys = Float64Array.from(
        [...new Set(subjects)],
        (id, at) => id + (changed.includes(at) ? (at % 3) - 1 : 0),
      );
      const index = indexOf(blockOf(new Float64Array(gaps.length), subjects, places), 200);
      const expected = [...keys].map((key) => [...places].filter((at) => subjects[at] === key));
      expect(await probe(index, [0, keys], 50)).toEqual(expected);
    }),
    { numRuns: 100 },
  );
});
