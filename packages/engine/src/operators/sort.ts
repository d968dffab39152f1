import { type Batch, concat, gather, mapVectors, type Stream, slice } from "../batch/batch.ts";
import { HeldBatches } from "../batch/held-batches.ts";
import type { Spool } from "../batch/spool.ts";
import { split } from "../batch/streams.ts";
import type { Execution, Operator } from "../execution.ts";
import type { SortStep } from "../plan/plan.ts";
import { type Best, SolutionOrder } from "./solution-order.ts";

/** Ranking the terms of a key takes about this much for each solution, beside the solution itself. */
const RANKING_BYTES = 100;

/**
 * Sorts in memory, and past the budget in runs on disk that it merges. With a limit it keeps only the best so far,
 * and turns away every solution that is worse than the last of those.
 */
export function sort(step: SortStep, execution: Execution): Operator {
  const { limit, patience } = step;
  const { batchSize } = execution.settings;
  const solutionOrder = new SolutionOrder(step, execution);

  async function sorted(batch: Batch): Promise<Batch> {
    const count = Math.min(batch.length, limit ?? batch.length);
    return gather(batch, await solutionOrder.positionsOf(batch, count), count);
  }

  /** Sorts the heads of all runs together. Whatever precedes the earliest end of a head is final. */
  async function* merged(spools: readonly Spool[]): Stream {
    let runs = spools.map((spool) => ({ batches: spool[Symbol.asyncIterator](), head: concat([]), hasMore: true }));
    while (runs.length > 0) {
      for (const run of runs) {
        const next = run.hasMore && run.head.length < batchSize ? await run.batches.next() : undefined;
        if (next?.done) run.hasMore = false;
        else if (next) run.head = concat([run.head, next.value]);
      }
      const heads = concat(runs.map(({ head }) => head));
      const runOf = new Int32Array(heads.length);
      for (let at = 0, start = 0; at < runs.length; start += runs[at++].head.length) runOf.fill(at, start);
      const order = await solutionOrder.positionsOf(heads);
      const taken = runs.map(() => 0);
      let count = 0;
      while (count < order.length) {
        const at = runOf[order[count++]];
        if (++taken[at] === runs[at].head.length && runs[at].hasMore) break;
      }
      yield* split(gather(heads, order, count), batchSize);
      runs = runs
        .map((run, at) => ({ ...run, head: slice(run.head, taken[at], run.head.length) }))
        .filter(({ head, hasMore }) => hasMore || head.length > 0);
    }
  }

  async function* sortAll(input: Stream): Stream {
    const held = new HeldBatches(execution, RANKING_BYTES);
    const spools: Spool[] = [];
    const spill = async (): Promise<void> => {
      const spool = execution.newSpool();
      await spool.append(await sorted(held.take()));
      held.release();
      spools.push(spool);
    };
    let best: Best | undefined;
    try {
      for await (const batch of limit ? inGrowingParts(input, 2 * limit) : input) {
        const taken = best ? await solutionOrder.before(batch, best) : batch;
        held.add(limit ? mapVectors(taken, taken.length, (ids) => execution.terms.retain(ids)) : taken);
        if (limit && held.length >= 2 * (best?.solutions.length ?? limit)) {
          best = await solutionOrder.best(held.take(), limit);
          held.add(best.solutions);
        }
        if (execution.memory.isTight && held.length > batchSize * 4) await spill();
      }
      if (spools.length === 0) {
        yield* split(await sorted(held.take()), batchSize);
        return;
      }
      await spill();
      yield* merged(spools);
    } finally {
      held.release();
    }
  }

  return patience === undefined ? sortAll : (input) => onlyAtFirst(sortAll, input, patience);
}

/** Runs an operator on the batches up to the one that brings more than `count` solutions, and passes the rest on. */
async function* onlyAtFirst(operator: Operator, input: Stream, count: number): Stream {
  const batches = input[Symbol.asyncIterator]();
  async function* take(most: number): Stream {
    for (let taken = 0; taken <= most; ) {
      const next = await batches.next();
      if (next.done) return;
      taken += next.value.length;
      yield next.value;
    }
  }
  try {
    yield* operator(take(count));
    yield* take(Number.POSITIVE_INFINITY);
  } finally {
    await batches.return?.();
  }
}

/** The first few solutions give a bound that spares sorting most of the first batch. */
async function* inGrowingParts(input: Stream, firstSize: number): Stream {
  let size = Math.max(firstSize, 64);
  for await (const batch of input) {
    for (let from = 0; from < batch.length; from += size, size = Math.min(size * 4, 2 ** 30))
      yield slice(batch, from, Math.min(from + size, batch.length));
  }
}
