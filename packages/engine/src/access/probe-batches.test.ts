import { expect, test } from "vitest";
import { streamOf } from "../batch/streams.ts";
import { probeBatches } from "./probe-batches.ts";

const execution = { slotsOf: () => [1], settings: { batchSize: 4 } };
const batchOf = (...vectors) => ({
  length: vectors[1].length,
  vectors: vectors.map((ids) => ids && Float64Array.from(ids)),
});

async function joined(batches, drained = false) {
  const result = [];
  for await (const { length, vectors } of probeBatches(streamOf(batches), { given: ["key"], drained }, execution))
    result.push({ length, vectors });
  return result;
}

test("passes batches whose keys are in order as they are", async () => {
  const batches = [batchOf(undefined, [1, 2, 2]), batchOf(undefined, [1, 5])];
  expect(await joined(batches, true)).toEqual(batches);
});

test("holds back more and more, up to a bound, and from the start if nothing can end early", async () => {
  const batches = Array(50).fill(batchOf(undefined, [4, 3, 2, 1], [1, 2, 3, 4]));
  const lengths = async (drained) => (await joined(batches, drained)).map(({ length }) => length);
  expect(await lengths(false)).toEqual([4, 12, 48, 64, 64, 8]);
  expect(await lengths(true)).toEqual([64, 64, 64, 8]);
});

test("turns the repeats of a lone key into weights", async () => {
  const batches = [batchOf(undefined, [9, 7, 9]), batchOf([5, 2], [9, 8])];
  expect(await joined(batches, true)).toEqual([batchOf([1, 2, 7], [7, 8, 9])]);
});
