import { type Batch, project, type Stream, slice, UNIT } from "../batch/batch.ts";
import { HeldBatches, materialise } from "../batch/held-batches.ts";
import { Spool } from "../batch/spool.ts";
import { streamOf } from "../batch/streams.ts";
import type { Compile, Execution, Operator } from "../execution.ts";
import type { HashJoinStep } from "../plan/plan.ts";
import { JoinTable } from "./join-table.ts";

/**
 * The build side runs at the first input solution, and serves every later run. One that outgrows the budget stays
 * on disk, and the sides swap: it is read once for each memoryful of input, which no skew of the keys can defeat.
 */
export function hashJoin(step: HashJoinStep, execution: Execution, compile: Compile): Operator {
  const build = compile(step.build);
  const keep = execution.keptSlots(step);
  const shared = execution.slotsOf(step.shared);
  const overlap = step.overlap && execution.slotsOf(step.overlap);
  const { batchSize } = execution.settings;
  let built: JoinTable | Spool | undefined;

  async function buildOnce(first: Batch): Promise<JoinTable | Spool> {
    const start = step.volatile ? project(slice(first, 0, 1), execution.slotsOf(step.volatile.pass)) : UNIT;
    const solutions = await materialise(build(streamOf([start])), execution);
    return solutions instanceof Spool ? solutions : new JoinTable(solutions, shared);
  }

  async function* probe(table: JoinTable, left: Batch): Stream {
    for (const joined of table.join(left, keep, batchSize, overlap)) {
      yield joined;
      await execution.breathe();
    }
    await execution.breathe();
  }

  return async function* (input: Stream): Stream {
    const held = new HeldBatches(execution);
    async function* joinHeld(spool: Spool): Stream {
      const table = new JoinTable(held.take(), shared);
      for await (const batch of spool) yield* probe(table, batch);
      held.release();
    }
    try {
      for await (const batch of input) {
        built ??= await buildOnce(batch);
        if (built instanceof JoinTable) yield* probe(built, batch);
        else {
          held.add(batch);
          if (execution.memory.isTight) yield* joinHeld(built);
        }
      }
      if (built instanceof Spool && held.length > 0) yield* joinHeld(built);
    } finally {
      held.release();
    }
  };
}
