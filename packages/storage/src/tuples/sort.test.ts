import assert from "node:assert/strict";
import fc from "fast-check";
import { it } from "vitest";
import { allTuples, flat, sorted, type Tuple, tuplesOf } from "../store/model.fixture.ts";
import { fromInterleaved, sliceBlock } from "./block.ts";
import { mergeRuns } from "./merge-runs.ts";
import { distinctTuples, sortTuples } from "./sort.ts";

const id = fc.oneof(fc.nat(3), fc.nat(5000), fc.maxSafeNat(), fc.constantFrom(2 ** 32 - 1, 2 ** 32, 2 ** 53 - 1));
const tuples = fc.array(fc.tuple(fc.nat(2), id, id, fc.nat(1), id), { maxLength: 150, size: "max" });

function distinct(all: Tuple[]) {
  return sorted([...new Map(all.map((tuple) => [`${tuple}`, tuple])).values()]);
}

it("sorts stably by any number of fields", () => {
  fc.assert(
    fc.property(tuples, fc.integer({ min: 1, max: 5 }), (all, keyFields) => {
      const expected = sorted(all.map((tuple, at) => [...tuple.slice(0, keyFields), at])).map(
        (key) => all[key[keyFields]],
      );
      assert.deepEqual(tuplesOf(sortTuples(fromInterleaved(flat(all), 5), keyFields)), expected);
    }),
  );
});

it("drops repeats", () => {
  fc.assert(
    fc.property(tuples, fc.nat(9), (all, repeats) => {
      const block = fromInterleaved(flat([...all, ...all.slice(0, repeats)]), 5);
      assert.deepEqual(tuplesOf(distinctTuples(sortTuples(block))), distinct(all));
    }),
  );
});

async function* inBlocks(run: Tuple[], size: number) {
  const block = fromInterleaved(flat(run), 2);
  yield sliceBlock(block, 0, 0);
  for (let at = 0; at < block.length; at += size) yield sliceBlock(block, at, Math.min(at + size, block.length));
}

it("merges runs into their union", async () => {
  const runs = fc.array(fc.array(fc.tuple(fc.nat(6), fc.nat(6)), { maxLength: 40 }).map(distinct), { maxLength: 9 });
  await fc.assert(
    fc.asyncProperty(runs, fc.integer({ min: 1, max: 9 }), async (all, size) => {
      assert.deepEqual(await allTuples(mergeRuns(all.map((run) => inBlocks(run, size)))), distinct(all.flat()));
    }),
  );
});

it("merges streaks that are longer than its output blocks", async () => {
  const runs = [0, 9000, 4000].map((first) => Array.from({ length: 6000 }, (_, at) => [first + at, 1]));
  assert.deepEqual(await allTuples(mergeRuns(runs.map((run) => inBlocks(run, 5000)))), distinct(runs.flat()));
});
