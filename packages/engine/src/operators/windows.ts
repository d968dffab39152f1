import { distinctTuples } from "@tartan/storage";
import { type Batch, concat, type Stream, slice, type Vector, vectorAt } from "../batch/batch.ts";
import { split, streamOf } from "../batch/streams.ts";
import type { Compile, Execution, Operator } from "../execution.ts";
import type { WindowsStep } from "../plan/plan.ts";

const GROWTH = 4;
/** In batches. What a window's keys lead to is sorted at once. */
const WIDEST = 16;

export function windows(step: WindowsStep, execution: Execution, compile: Compile): Operator {
  const body = compile(step.body);
  const slots = execution.slotsOf(step.keys);
  const { batchSize } = execution.settings;
  const run = (keys: Batch): Stream => body(streamOf(split(keys, batchSize * 4)));

  return async function* (input: Stream): Stream {
    let size = step.first;
    let waiting = concat([]);
    for await (const keys of distinctKeys(input, slots)) {
      waiting = concat([waiting, keys]);
      while (waiting.length >= size) {
        yield* run(slice(waiting, 0, size));
        waiting = slice(waiting, size, waiting.length);
        size = Math.min(size * GROWTH, batchSize * WIDEST);
      }
    }
    if (waiting.length > 0) yield* run(waiting);
  };
}

/** The keys ascend, so their repeats are neighbours. */
async function* distinctKeys(input: Stream, slots: readonly number[]): Stream {
  let last: readonly number[] = [];
  for await (const batch of input) {
    const { length, fields } = distinctTuples({
      length: batch.length,
      fields: slots.map((slot) => vectorAt(batch, slot)),
    });
    const vectors: Vector[] = [];
    for (const [at, slot] of slots.entries()) vectors[slot] = fields[at];
    const isRepeat = fields.every((ids, at) => ids[0] === last[at]);
    last = fields.map((ids) => ids[length - 1]);
    if (length > Number(isRepeat)) yield slice({ length, vectors }, Number(isRepeat), length);
  }
}
