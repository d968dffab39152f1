import { type Batch, gather, type Stream, slice, WEIGHT, withVector } from "./batch.ts";
import { byLength, Coalescer, type Growth } from "./coalescer.ts";

export async function* streamOf(batches: Iterable<Batch>): Stream {
  for (const batch of batches) yield batch;
}

export function* split(batch: Batch, size: number): Iterable<Batch> {
  for (let from = 0; from < batch.length; from += size) yield slice(batch, from, Math.min(from + size, batch.length));
}

/** Joins short batches into ones of about `size` solutions. */
export function coalesce(input: Stream, size: number): Stream {
  return coalesced(input, byLength(size));
}

export async function* coalesced(input: Stream, growth: Growth): Stream {
  const coalescer = new Coalescer(growth);
  for await (const batch of input) {
    const joined = coalescer.add(batch);
    if (joined) yield joined;
  }
  const rest = coalescer.take();
  if (rest) yield rest;
}

/** Repeats each solution as often as it counts. */
export function* expandWeights(batch: Batch, size: number): Iterable<Batch> {
  const weights = batch.vectors[WEIGHT];
  if (!weights) {
    yield batch;
    return;
  }
  const plain = withVector(batch, WEIGHT, undefined);
  const positions = new Int32Array(size);
  let count = 0;
  for (let at = 0; at < batch.length; at++) {
    for (let left = weights[at]; left > 0; left--) {
      positions[count++] = at;
      if (count < size) continue;
      yield gather(plain, positions, count);
      count = 0;
    }
  }
  if (count > 0) yield gather(plain, positions, count);
}

export async function* withoutWeights(input: Stream, size: number): Stream {
  for await (const batch of input) yield* expandWeights(batch, size);
}
