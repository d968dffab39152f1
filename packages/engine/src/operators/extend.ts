import { isDeterministic } from "@tartan/sparql/expression";
import {
  type Batch,
  filledVector,
  project,
  type Stream,
  select,
  UNBOUND,
  type Vector,
  withVector,
} from "../batch/batch.ts";
import { allPositions } from "../batch/sort-positions.ts";
import { withoutWeights } from "../batch/streams.ts";
import type { Execution, Operator } from "../execution.ts";
import { Evaluator, type Finish } from "../expression/evaluator.ts";
import { constantIds, type IdKernel, idKernel, OPEN } from "../expression/id-kernels.ts";
import type { ExtendStep } from "../plan/plan.ts";

const nothingComputed: IdKernel = ({ length }) => filledVector(length, OPEN);

export function extend(step: ExtendStep, execution: Execution): Operator {
  const { expression, transient } = step;
  const { terms } = execution;
  const slot = execution.slot(step.variable);
  const keep = execution.keptSlots(step);
  const toIds = (): Finish => (transient ? terms.transientEncoder() : (values) => terms.encode(values));
  let kernel: IdKernel | undefined;
  let evaluator: Evaluator | undefined;

  async function valuesOf(batch: Batch): Promise<Vector> {
    kernel ??= idKernel(expression, execution, await constantIds(expression, execution)) ?? nothingComputed;
    const computed = await kernel(batch);
    if (!computed.includes(OPEN)) return computed;
    evaluator ??= new Evaluator(expression, execution, toIds(), !transient, step.blankScope);
    if (kernel === nothingComputed) return evaluator.evaluate(batch);
    const open = allPositions(batch.length).filter((at) => computed[at] === OPEN);
    const evaluated = await evaluator.evaluate(batch, open);
    const ids = computed.slice();
    for (let at = 0; at < open.length; at++) ids[open[at]] = evaluated[at];
    return ids;
  }

  function bind(batch: Batch, ids: Vector): Batch {
    const before = step.checks ? batch.vectors[slot] : undefined;
    if (!before) return project(withVector(batch, slot, ids), keep);
    const agrees = Uint8Array.from(ids, (id, at) =>
      Number(id === UNBOUND || before[at] === UNBOUND || before[at] === id),
    );
    const merged = before.map((id, at) => id || ids[at]);
    return select(project(withVector(batch, slot, merged), keep), agrees, 1);
  }

  return async function* (input: Stream): Stream {
    for await (const batch of isDeterministic(expression)
      ? input
      : withoutWeights(input, execution.settings.batchSize)) {
      const extended = bind(batch, await valuesOf(batch));
      if (extended.length > 0) yield extended;
      await execution.breathe();
    }
  };
}
