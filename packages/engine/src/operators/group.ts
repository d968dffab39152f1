import { createAccumulator } from "../aggregates/create-accumulator.ts";
import { type Stream, type Vector, vectorAt } from "../batch/batch.ts";
import type { Execution, Operator } from "../execution.ts";
import type { Reservation } from "../memory.ts";
import type { GroupStep } from "../plan/plan.ts";
import { BoundedKeys, inPasses, PARTITIONS } from "./bounded-keys.ts";

/** What an aggregate's state takes for one group, with room to grow. */
const BYTES_PER_STATE = 32;

export function group(step: GroupStep, execution: Execution): Operator {
  const keySlots = execution.slotsOf(step.keys);
  const resultSlots = execution.slotsOf(step.aggregates.map(({ variable }) => variable));
  const { batchSize } = execution.settings;

  async function* aggregate(input: Stream, keys: BoundedKeys): Stream {
    const reservations: Reservation[] = [];
    const reserve = (): Reservation => reservations[reservations.push(execution.memory.reserve()) - 1];
    const accumulators = step.aggregates.map((each) => createAccumulator(each, execution, reserve));
    const { table } = keys;
    // With no keys there is one group, even of no solutions.
    if (keySlots.length === 0) table.add([], 1);
    try {
      for await (const whole of input) {
        const ids = keySlots.map((slot) => vectorAt(whole, slot));
        const { batch, numbers } = await keys.admit(whole, ids, accumulators.length * BYTES_PER_STATE);
        for (const accumulator of accumulators) await accumulator.add(batch, numbers, table.size);
        await execution.breathe();
      }
      for (let from = 0; from < table.size; from += batchSize) {
        const to = Math.min(from + batchSize, table.size);
        const vectors: Vector[] = [];
        for (const [at, slot] of keySlots.entries()) vectors[slot] = table.fields[at].subarray(from, to);
        for (const [at, slot] of resultSlots.entries()) vectors[slot] = await accumulators[at].results(from, to);
        yield { length: to - from, vectors };
        await execution.breathe();
      }
    } finally {
      for (const reservation of reservations) reservation.resize(0);
    }
  }

  return (input) => inPasses(input, (pass) => new BoundedKeys(keySlots.length, execution, PARTITIONS, pass), aggregate);
}
