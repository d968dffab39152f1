import type { Stream } from "../batch/batch.ts";
import { coalesce, streamOf } from "../batch/streams.ts";
import type { Compile, Execution, Operator } from "../execution.ts";
import type { UnionStep } from "../plan/plan.ts";

export function union(step: UnionStep, execution: Execution, compile: Compile): Operator {
  const branches = step.branches.map((branch) => compile(branch));
  return async function* (input: Stream): Stream {
    for await (const batch of coalesce(input, execution.settings.batchSize * 4)) {
      for (const branch of branches) yield* branch(streamOf([batch]));
    }
  };
}
