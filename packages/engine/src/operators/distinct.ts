import { type Batch, gather, newVector, project, type Stream, type Vector, vectorAt } from "../batch/batch.ts";
import { firstPositions, grown } from "../batch/tuple-table.ts";
import type { Execution, Operator } from "../execution.ts";
import type { DistinctStep } from "../plan/plan.ts";
import { BoundedKeys, inPasses, PARTITIONS } from "./bounded-keys.ts";

const WORD_BITS = 32;

/** Gives the solutions of each batch that no earlier one had, of those that its keys admit. */
type Sieve = (batch: Batch) => Promise<Batch>;

export function distinct(step: DistinctStep, execution: Execution): Operator {
  const slots = execution.slotsOf(step.variables);
  // Once words spill, a new id in a known word would overtake those that wait on disk.
  const usesWords = slots.length > 0 && !step.ordered;

  async function* firstOfEach(input: Stream, keys: BoundedKeys): Stream {
    const sieve = usesWords ? byWords(keys, slots) : byTuples(keys, slots);
    for await (const batch of input) {
      const fresh = await sieve(project(batch, slots));
      if (fresh.length > 0) yield fresh;
      else await execution.breathe();
    }
  }

  const newKeys = (pass: number): BoundedKeys =>
    new BoundedKeys(slots.length, execution, step.ordered ? 1 : PARTITIONS, pass);
  return (input) => inPasses(input, newKeys, firstOfEach);
}

function byTuples(keys: BoundedKeys, slots: readonly number[]): Sieve {
  return async (whole) => {
    const seen = keys.table.size;
    const { batch, numbers } = await keys.admit(
      whole,
      slots.map((slot) => vectorAt(whole, slot)),
      0,
    );
    const fresh = keys.table.size - seen;
    return fresh === batch.length ? batch : gather(batch, firstPositions(numbers, seen, fresh), fresh);
  };
}

/** The dictionary's ids are dense, so a table of words with a bit for each id of the last variable is far smaller than one of ids. */
function byWords(keys: BoundedKeys, slots: readonly number[]): Sieve {
  const last = slots[slots.length - 1];
  let words = new Int32Array(0);
  return async (whole) => {
    const tuples = slots.map((slot) => (slot === last ? wordsOf(vectorAt(whole, slot)) : vectorAt(whole, slot)));
    const { batch, numbers } = await keys.admit(whole, tuples, 2 * words.BYTES_PER_ELEMENT);
    words = grown(words, keys.table.size);
    const fresh = setBits(words, numbers, vectorAt(batch, last));
    return fresh.length === batch.length ? batch : gather(batch, fresh, fresh.length);
  };
}

function wordsOf(ids: Vector): Vector {
  const words = newVector(ids.length);
  for (let at = 0; at < ids.length; at++) words[at] = Math.floor(ids[at] * (1 / WORD_BITS));
  return words;
}

/** Gives the positions of the ids whose bits were not set. A shift takes only the low bits of an id. */
function setBits(words: Int32Array, numbers: Int32Array, ids: Vector): Int32Array {
  const fresh = new Int32Array(ids.length);
  let count = 0;
  for (let at = 0; at < ids.length; at++) {
    const bit = 1 << ids[at];
    fresh[count] = at;
    count += Number((words[numbers[at]] & bit) === 0);
    words[numbers[at]] |= bit;
  }
  return fresh.subarray(0, count);
}
