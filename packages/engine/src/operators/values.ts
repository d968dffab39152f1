import { newVector, type Stream, UNBOUND, type Vector } from "../batch/batch.ts";
import { split } from "../batch/streams.ts";
import type { Execution, Operator } from "../execution.ts";
import type { ValuesStep } from "../plan/plan.ts";

export function values({ variables, solutions }: ValuesStep, execution: Execution): Operator {
  return async function* (): Stream {
    const vectors: Vector[] = [];
    variables.forEach((variable, position) => {
      const vector = newVector(solutions.length);
      solutions.forEach((solution, at) => {
        vector[at] = solution[position] < 0 ? UNBOUND : execution.constants[solution[position]];
      });
      vectors[execution.slot(variable)] = vector;
    });
    yield* split({ length: solutions.length, vectors }, execution.settings.batchSize);
  };
}
