import { expect, test } from "vitest";
import { streamOf } from "../batch/streams.ts";
import { probeBatches } from "./probe-batches.ts";

const execution = { slotsOf: () => [1], settings: { batchSize: 4 } };
const batchOf = (...vectors) => ({
  length: vectors[1].length,
  vectors: vectors.map((ids) => ids && Float64Array.from(ids)),
});

async function joined(batches, needsOrder = true) {
  const result = [];
  for await (const { length, vectors } of probeBatches(streamOf(batches), { given: ["key"] }, execution, {
    keepsOrder: false,
    needsOrder: () => needsOrder,
  }))
    result.push({ length, vectors });
  return result;
}

test("passes batches whose keys are in order as they are", async () => {
  const batches = [batchOf(undefined, [1, 2, 2]), batchOf(undefined, [1, 5])];
  expect(await joined(batches)).toEqual(batches);
});

test("holds back more and more, up to a bound, unless the probe takes keys in any order", async () => {
  const batches = Array(50).fill(batchOf(undefined, [4, 3, 2, 1], [1, 2, 3, 4]));
  const lengths = async (needsOrder) => (await joined(batches, needsOrder)).map(({ length }) => length);
  expect(await lengths(true)).toEqual([4, 12, 48, 64, 64, 8]);
  expect(await lengths(false)).toEqual(Array(50).fill(4));
});

test("turns the repeats of a lone key into weights", async () => {
  const batches = [batchOf(undefined, [4, 3, 4]), batchOf(undefined, [9, 7, 9]), batchOf([5, 2], [9, 8])];
  expect(await joined(batches)).toEqual([batchOf([1, 2], [3, 4]), batchOf([1, 2, 7], [7, 8, 9])]);
});
