import { isDeterministic } from "@tartan/sparql/expression";
import {
  type Batch,
  newVector,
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
import { OPEN_ID } from "../expression/kernel.ts";
import { Program } from "../expression/program.ts";
import { lastingIds, transientIds } from "../expression/results.ts";
import type { ExtendStep } from "../plan/plan.ts";

export function extend(step: ExtendStep, execution: Execution): Operator {
  const { expression, transient } = step;
  const { terms } = execution;
  const slot = execution.slot(step.variable);
  const keep = execution.keptSlots(step);
  const transients = transient ? terms.newTransients() : undefined;
  const toIds: Finish = (values) => (transients ? terms.encodeTransient(values, transients) : terms.encode(values));
  const isNewBlankNode = expression.type === "call" && expression.name === "bnode" && expression.args.length === 0;
  let program: Promise<Program | undefined> | undefined;
  let evaluator: Evaluator | undefined;

  async function valuesOf(batch: Batch): Promise<Vector> {
    if (isNewBlankNode) return newVector(batch.length).map(() => terms.newBlankId());
    program ??= Program.of(expression, "term", execution);
    const ids = await (transients
      ? transientIds(await program, batch, transients)
      : lastingIds(await program, batch, terms));
    if (!ids.includes(OPEN_ID)) return ids;
    evaluator ??= new Evaluator(expression, execution, toIds, !transient, step.blankScope);
    const open = allPositions(batch.length).filter((at) => ids[at] === OPEN_ID);
    const evaluated = await evaluator.evaluate(batch, open);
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
