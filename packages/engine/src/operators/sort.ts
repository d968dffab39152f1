import { isInlined } from "@tartan/storage/ids";
import {
  type Batch,
  concat,
  gather,
  newVector,
  type Stream,
  select,
  slice,
  type Vector,
  vectorAt,
} from "../batch/batch.ts";
import { HeldBatches } from "../batch/held-batches.ts";
import { sortPositions } from "../batch/sort-positions.ts";
import type { Spool } from "../batch/spool.ts";
import { split } from "../batch/streams.ts";
import type { Execution, Operator } from "../execution.ts";
import type { SortStep } from "../plan/plan.ts";
import { ranksOf, TermOrder } from "../terms/term-order.ts";
import { compareInlined } from "../terms/values.ts";

/** Ranking the terms of a key takes about this much for each solution, beside the solution itself. */
const RANKING_BYTES = 100;

/**
 * Sorts in memory, and past the budget in runs on disk that it merges. With a limit it keeps only the best so far,
 * and turns away every solution that is worse than the last of those.
 */
export function sort({ keys, limit }: SortStep, execution: Execution): Operator {
  const { batchSize } = execution.settings;
  const slots = execution.slotsOf(keys.map(({ variable }) => variable));

  async function orderOf(batch: Batch): Promise<Int32Array> {
    const fields: Vector[] = [];
    for (const [at, { descending }] of keys.entries()) {
      const ranks = await ranksOf(vectorAt(batch, slots[at]), execution);
      fields.push(descending ? reversed(ranks) : ranks);
    }
    return sortPositions(...fields);
  }

  async function sorted(batch: Batch): Promise<Batch> {
    return gather(batch, await orderOf(batch), Math.min(batch.length, limit ?? batch.length));
  }

  async function notWorseThan(worst: number, whole: Batch): Promise<Batch> {
    const sign = keys[0].descending ? -1 : 1;
    const batch = isInlined(worst) ? select(whole, worseByValue(vectorAt(whole, slots[0]), worst, sign), 0) : whole;
    if (batch.length === 0) return batch;
    const ids = newVector(batch.length + 1).fill(worst, batch.length);
    ids.set(vectorAt(batch, slots[0]));
    const order = new TermOrder(await execution.terms.view(ids));
    return select(batch, notAfterLast(order, batch.length, sign, keys.length > 1), 1);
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
      const order = await orderOf(heads);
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

  return async function* (input: Stream): Stream {
    const held = new HeldBatches(execution, RANKING_BYTES);
    const spools: Spool[] = [];
    const spill = async (): Promise<void> => {
      const spool = execution.newSpool();
      await spool.append(await sorted(held.take()));
      held.release();
      spools.push(spool);
    };
    let worst: number | undefined;
    try {
      for await (const batch of limit ? inGrowingParts(input, 2 * limit) : input) {
        held.add(worst === undefined ? batch : await notWorseThan(worst, batch));
        if (limit && held.length >= 2 * limit) {
          const best = await sorted(held.take());
          worst = vectorAt(best, slots[0])[limit - 1];
          held.add(best);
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
  };
}

/** Marks the ids that are worse, as far as inlined values tell. */
function worseByValue(ids: Vector, worst: number, sign: number): Uint8Array {
  const marks = new Uint8Array(ids.length);
  for (let at = 0; at < ids.length; at++) marks[at] = Number(sign * compareInlined(ids[at], worst) > 0);
  return marks;
}

/** Marks the positions that come before `last`, or with `orTie` tie with it. */
function notAfterLast(order: TermOrder, last: number, sign: number, orTie: boolean): Uint8Array {
  const most = orTie ? 0 : -Number.MIN_VALUE;
  const marks = new Uint8Array(last);
  for (let at = 0; at < last; at++) marks[at] = Number(sign * order.compare(at, last) <= most);
  return marks;
}

/** The first few solutions give a bound that spares sorting most of the first batch. */
async function* inGrowingParts(input: Stream, firstSize: number): Stream {
  let size = Math.max(firstSize, 64);
  for await (const batch of input) {
    for (let from = 0; from < batch.length; from += size, size = Math.min(size * 4, 2 ** 30))
      yield slice(batch, from, Math.min(from + size, batch.length));
  }
}

function reversed(ranks: Vector): Vector {
  const flipped = newVector(ranks.length);
  for (let at = 0; at < ranks.length; at++) flipped[at] = Number.MAX_SAFE_INTEGER - ranks[at];
  return flipped;
}
