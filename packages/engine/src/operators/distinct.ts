import { gather, project, type Stream } from "../batch/batch.ts";
import { firstPositions } from "../batch/tuple-table.ts";
import type { Execution, Operator } from "../execution.ts";
import type { DistinctStep } from "../plan/plan.ts";
import { BoundedKeys, inPasses, PARTITIONS } from "./bounded-keys.ts";

export function distinct(step: DistinctStep, execution: Execution): Operator {
  const slots = execution.slotsOf(step.variables);

  async function* firstOfEach(input: Stream, keys: BoundedKeys): Stream {
    for await (const whole of input) {
      const seen = keys.table.size;
      const { batch, numbers } = await keys.admit(project(whole, slots), 0);
      const fresh = keys.table.size - seen;
      if (fresh === 0) await execution.breathe();
      else yield fresh === batch.length ? batch : gather(batch, firstPositions(numbers, seen, fresh), fresh);
    }
  }

  const newKeys = (pass: number): BoundedKeys => new BoundedKeys(slots, execution, step.ordered ? 1 : PARTITIONS, pass);
  return (input) => inPasses(input, newKeys, firstOfEach);
}
