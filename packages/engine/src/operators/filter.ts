import { effectiveBooleanValue, isDeterministic } from "@tartan/sparql/expression";
import { type Batch, positionsOf, project, type Stream, select } from "../batch/batch.ts";
import { withoutWeights } from "../batch/streams.ts";
import type { Execution, Operator } from "../execution.ts";
import { Evaluator, type Finish } from "../expression/evaluator.ts";
import { constantIds } from "../expression/id-kernels.ts";
import { FALSE, TRUE, type TruthKernel, UNDECIDED } from "../expression/truth.ts";
import { truthKernel } from "../expression/truth-kernels.ts";
import type { FilterStep } from "../plan/plan.ts";

const toTruths: Finish = (values) =>
  Float64Array.from(values, (value) => (value && effectiveBooleanValue(value) ? TRUE : FALSE));

const nothingDecided: TruthKernel = ({ length }) => new Uint8Array(length).fill(UNDECIDED);

export function filter(step: FilterStep, execution: Execution): Operator {
  const { condition } = step;
  const keep = execution.keptSlots(step);
  let kernel: TruthKernel | undefined;
  let evaluator: Evaluator | undefined;

  async function truthsOf(batch: Batch): Promise<Uint8Array> {
    kernel ??= truthKernel(condition, execution, await constantIds(condition, execution)) ?? nothingDecided;
    const truths = await kernel(batch);
    if (!truths.includes(UNDECIDED)) return truths;
    evaluator ??= new Evaluator(condition, execution, toTruths, true);
    const open = positionsOf(truths, UNDECIDED);
    const decided = await evaluator.evaluate(batch, open);
    for (let at = 0; at < open.length; at++) truths[open[at]] = decided[at];
    return truths;
  }

  return async function* (input: Stream): Stream {
    for await (const batch of isDeterministic(condition)
      ? input
      : withoutWeights(input, execution.settings.batchSize)) {
      const passed = select(project(batch, keep), await truthsOf(batch), TRUE);
      if (passed.length > 0) yield passed;
    }
  };
}
