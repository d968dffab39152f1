import { type Batch, type Stream, UNIT } from "../batch/batch.ts";
import { HeldBatches, materialise } from "../batch/held-batches.ts";
import { Spool } from "../batch/spool.ts";
import { streamOf } from "../batch/streams.ts";
import type { Compile, Execution, Operator } from "../execution.ts";
import type { HashJoinStep } from "../plan/plan.ts";
import { JoinTable } from "./join-table.ts";

/**
 * The build side runs at the first input solution, and serves every later run. One that outgrows the budget is
 * joined a part at a time against the spooled input, which no skew of the keys can defeat.
 */
export function hashJoin(step: HashJoinStep, execution: Execution, compile: Compile): Operator {
  const build = compile(step.build);
  const keep = execution.keptSlots(step);
  const shared = execution.slotsOf(step.shared);
  const overlap = step.overlap && execution.slotsOf(step.overlap);
  const { batchSize } = execution.settings;
  let built: JoinTable | Spool | undefined;

  async function buildOnce(): Promise<JoinTable | Spool> {
    const solutions = await materialise(build(streamOf([UNIT])), execution);
    return solutions instanceof Spool ? solutions : new JoinTable(solutions, shared);
  }

  async function* probe(table: JoinTable, left: Batch): Stream {
    for (const joined of table.join(left, keep, batchSize, overlap)) {
      if (joined.length > 0) yield joined;
      await execution.breathe();
    }
  }

  async function* partsOf(spool: Spool): AsyncIterable<JoinTable> {
    const held = new HeldBatches(execution);
    try {
      for await (const batch of spool) {
        held.add(batch);
        if (execution.memory.isTight) yield new JoinTable(held.take(), shared);
      }
      if (held.length > 0) yield new JoinTable(held.take(), shared);
    } finally {
      held.release();
    }
  }

  return async function* (input: Stream): Stream {
    const waiting = execution.newSpool();
    for await (const left of input) {
      built ??= await buildOnce();
      if (built instanceof Spool) await waiting.append(left);
      else yield* probe(built, left);
    }
    if (!(built instanceof Spool) || waiting.isEmpty) return;
    for await (const table of partsOf(built)) {
      for await (const left of waiting) yield* probe(table, left);
    }
  };
}
