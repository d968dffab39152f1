import { effectiveBooleanValue, isDeterministic } from "@tartan/sparql/expression";
import { Kind } from "@tartan/storage/ids";
import {
  type Batch,
  bindsNothing,
  onlyWeight,
  positionsOf,
  project,
  type Stream,
  select,
  weightOfMarked,
} from "../batch/batch.ts";
import { withoutWeights } from "../batch/streams.ts";
import type { Execution, Operator } from "../execution.ts";
import { Evaluator, type Finish } from "../expression/evaluator.ts";
import { cells } from "../expression/kernel.ts";
import { Program } from "../expression/program.ts";
import type { FilterStep } from "../plan/plan.ts";

const toTruths: Finish = (values) =>
  Float64Array.from(values, (value) => (value && effectiveBooleanValue(value) ? Kind.TRUE : Kind.FALSE));

export function filter(step: FilterStep, execution: Execution): Operator {
  const { condition } = step;
  const keep = execution.keptSlots(step);
  let program: Promise<Program | undefined> | undefined;
  let evaluator: Evaluator | undefined;

  async function truthsOf(batch: Batch): Promise<Uint8Array> {
    program ??= Program.of(condition, "truth", execution);
    const truths = Buffer.allocUnsafe(batch.length).fill(Kind.OPEN);
    await (await program)?.run(batch, (register, from, to) => {
      truths.set(cells.kinds.subarray(register, register + to - from), from);
    });
    if (!truths.includes(Kind.OPEN)) return truths;
    evaluator ??= new Evaluator(condition, execution, toTruths, true);
    const open = positionsOf(truths, Kind.OPEN);
    const decided = await evaluator.evaluate(batch, open);
    for (let at = 0; at < open.length; at++) truths[open[at]] = decided[at];
    return truths;
  }

  return async function* (input: Stream): Stream {
    for await (const batch of isDeterministic(condition)
      ? input
      : withoutWeights(input, execution.settings.batchSize)) {
      const [kept, truths] = [project(batch, keep), await truthsOf(batch)];
      const passed = bindsNothing(kept)
        ? onlyWeight(weightOfMarked(kept, truths, Kind.TRUE))
        : select(kept, truths, Kind.TRUE);
      if (passed.length > 0) yield passed;
    }
  };
}
