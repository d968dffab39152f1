import { type Batch, newVector, type Stream, select, slice, totalWeight, WEIGHT, withVector } from "../batch/batch.ts";
import type { Operator } from "../execution.ts";
import type { SliceStep } from "../plan/plan.ts";

export function sliceSolutions({ offset, limit = Number.POSITIVE_INFINITY }: SliceStep): Operator {
  return async function* (input: Stream): Stream {
    if (limit === 0) return;
    let seen = 0;
    for await (const batch of input) {
      const weight = totalWeight(batch);
      const from = Math.max(0, offset - seen);
      const to = Math.min(weight, offset + limit - seen);
      seen += weight;
      if (from < to) yield sliceByWeight(batch, from, to);
      if (seen >= offset + limit) return;
    }
  };
}

function sliceByWeight(batch: Batch, from: number, to: number): Batch {
  const weights = batch.vectors[WEIGHT];
  if (!weights) return slice(batch, from, to);
  const clipped = newVector(batch.length);
  const marks = new Uint8Array(batch.length);
  for (let at = 0, start = 0; at < batch.length; start += weights[at++]) {
    clipped[at] = Math.min(start + weights[at], to) - Math.max(start, from);
    marks[at] = clipped[at] > 0 ? 1 : 0;
  }
  return select(withVector(batch, WEIGHT, clipped), marks, 1);
}
