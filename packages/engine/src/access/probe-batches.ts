import { type Batch, byteSize, newVector, type Stream, type Vector, vectorAt, WEIGHT } from "../batch/batch.ts";
import { Coalescer } from "../batch/coalescer.ts";
import { isAscending, sortPositions } from "../batch/sort-positions.ts";
import type { Execution } from "../execution.ts";
import type { MatchStep } from "../plan/plan.ts";

/** A joined batch takes about as much memory as an ordinary one of this many variables. */
const WIDEST = 32;

export interface Probing {
  /** The solutions must stay as they are. */
  readonly keepsOrder: boolean;
  /** Whether the probe still sorts its keys. */
  needsOrder(): boolean;
}

/**
 * Joins batches whose keys are out of order. A probe sorts its keys, and the more it has, the nearer each lies to the
 * one before.
 */
export async function* probeBatches(
  input: Stream,
  step: MatchStep,
  execution: Execution,
  { keepsOrder, needsOrder }: Probing,
): Stream {
  const keySlots = execution.slotsOf(step.given);
  const most = execution.settings.batchSize * WIDEST * Float64Array.BYTES_PER_ELEMENT;

  const tidied = (batch: Batch): Batch => (keepsOrder ? batch : withoutRepeats(batch));
  const coalescer = new Coalescer({ first: 0, most, sizeOf: byteSize });
  for await (const batch of input) {
    if (coalescer.isEmpty && !needsOrder()) {
      yield batch;
      continue;
    }
    const ascending = coalescer.isEmpty ? ascendingKey(batch, keySlots) : undefined;
    if (ascending) {
      yield { length: batch.length, vectors: batch.vectors, ascending };
      continue;
    }
    const joined = coalescer.add(batch);
    if (joined) yield tidied(joined);
  }
  const rest = coalescer.take();
  if (rest) yield tidied(rest);
}

function ascendingKey(batch: Batch, slots: readonly number[]): Vector | undefined {
  const keys = slots.map((slot) => vectorAt(batch, slot));
  return keys.find((ids) => ids === batch.ascending) ?? keys.find(isAscending);
}

/** Where the key is all that is left of the solutions, its repeats become a weight, and are probed once. */
function withoutRepeats(batch: Batch): Batch {
  const slots = batch.vectors.flatMap((vector, slot) => (vector && slot !== WEIGHT ? slot : []));
  if (slots.length !== 1) return batch;
  const ids = batch.vectors[slots[0]] as Vector;
  const given = batch.vectors[WEIGHT];
  const distinct = newVector(batch.length);
  const weights = newVector(batch.length);
  const length = addUp(ids, given, sortPositions(ids), distinct, weights);
  const vectors: Vector[] = [];
  vectors[slots[0]] = distinct.subarray(0, length);
  if (given || length < batch.length) vectors[WEIGHT] = weights.subarray(0, length);
  return { length, vectors, ascending: vectors[slots[0]] };
}

function addUp(ids: Vector, given: Vector | undefined, order: Int32Array, distinct: Vector, weights: Vector): number {
  let last = -1;
  for (let at = 0, previous = -1; at < order.length; at++) {
    const id = ids[order[at]];
    last += Number(id !== previous);
    previous = id;
    distinct[last] = id;
    weights[last] += given ? given[order[at]] : 1;
  }
  return last + 1;
}
