import { isInlined, Tag, tagOf } from "@tartan/storage/ids";
import { type Batch, gather, gatherVector, newVector, select, type Vector, vectorAt } from "../batch/batch.ts";
import { allPositions, sortPositions } from "../batch/sort-positions.ts";
import type { Execution } from "../execution.ts";
import { boundsOf } from "../expression/kernel.ts";
import type { SortKey, SortStep } from "../plan/plan.ts";
import type { QueryTerms } from "../terms/query-terms.ts";
import { type Places, ranksOf } from "../terms/ranks.ts";
import { TermOrder } from "../terms/term-order.ts";
import { INTERNED_BASE } from "../terms/values.ts";

/** One variable's say in an order. */
interface Criterion {
  readonly slot: number;
  /** Whole numbers that are in the order of the ids, as far as that matters to the `wanted` places. */
  ranksOf(ids: Vector, wanted: Places): Vector | Promise<Vector>;
  /** For each id, a number that is negative if it comes before `other`, and positive if it comes after. */
  compare(ids: Vector, other: number): Vector | Promise<Vector>;
}

/** What a top-k holds, and which further solutions it takes. */
export interface Best {
  readonly solutions: Batch;
  /** The last of those that are needed. */
  readonly bound: Batch;
  /** Only the first key has been looked at, so all that ties with the bound in that is held, and taken. */
  readonly isLoose: boolean;
}

/** The order of a sort. Each criterion sees only the solutions that those before it left tied. */
export class SolutionOrder {
  private readonly criteria: readonly Criterion[];
  /** How many solutions a top-k may hold so as not to read the terms of its later keys before it must. */
  private readonly mostTies: number;

  constructor({ keys, ties }: SortStep, execution: Execution) {
    this.criteria = [
      ...keys.map((key) => byValue(key, execution)),
      ...ties.map((variable) => byPlace(execution.slot(variable), execution.terms)),
    ];
    this.mostTies = keys.length > 1 ? 2 * execution.settings.batchSize : 0;
  }

  /** The positions of the solutions, in order as far as the first `limit`. */
  async positionsOf(batch: Batch, limit = batch.length): Promise<Int32Array> {
    return (await this.arrange(batch, [0, limit], 0)).order;
  }

  /** The first `limit` of more solutions than that, in any order. */
  async best(batch: Batch, limit: number): Promise<Best> {
    const { order, lastTied } = await this.arrange(batch, [limit - 1, limit], this.mostTies);
    const bound = gather(batch, order.subarray(limit - 1), 1);
    const solutions = gather(batch, order, Math.max(limit, (lastTied ?? 0) + 1));
    return { solutions, bound, isLoose: lastTied !== undefined };
  }

  /** The solutions that could be among the best. */
  async before(batch: Batch, { bound, isLoose }: Best): Promise<Batch> {
    const marks = new Uint8Array(batch.length);
    let tied: Int32Array | undefined;
    for (const { slot, compare } of this.criteria) {
      const all = vectorAt(batch, slot);
      const ids = tied ? gatherVector(all, tied, tied.length) : all;
      tied = markEarlier(tied, await compare(ids, vectorAt(bound, slot)[0]), marks);
      if (isLoose) for (const at of tied) marks[at] = 1;
      if (isLoose || tied.length === 0) break;
    }
    return select(batch, marks, 1);
  }

  /** Puts the right solutions in the `wanted` places, unless the first key leaves fewer than `mostTies` tied there. */
  private async arrange(
    batch: Batch,
    wanted: Places,
    mostTies: number,
  ): Promise<{ order: Int32Array; lastTied?: number }> {
    const order = allPositions(batch.length);
    let tied: Ties = { places: allPositions(batch.length), runs: newVector(batch.length) };
    for (const criterion of this.criteria) {
      const { places, runs } = tied;
      if (places.length === 0) break;
      const positions = pick(order, places);
      const isOneRun = runs[0] === runs[runs.length - 1];
      const ranks = await criterion.ranksOf(
        gatherVector(vectorAt(batch, criterion.slot), positions, places.length),
        isOneRun ? [wanted[0] - places[0], wanted[1] - places[0]] : [0, places.length],
      );
      const moved = isOneRun ? sortPositions(ranks) : sortPositions(runs, ranks);
      for (let at = 0; at < places.length; at++) order[places[at]] = positions[moved[at]];
      tied = stillTied(tied, gatherVector(ranks, moved, moved.length), wanted);
      if (criterion === this.criteria[0] && tied.places.length < mostTies)
        return { order, lastTied: tied.places.at(-1) ?? 0 };
    }
    return { order };
  }
}

/** The places in an order whose solutions tie with a neighbour, and for each the number of its run of such. */
interface Ties {
  readonly places: Int32Array;
  readonly runs: Vector;
}

/** Leaves out the runs that have none of the wanted places. */
function stillTied({ places, runs }: Ties, ranks: Vector, [first, limit]: Places): Ties {
  const left = { places: new Int32Array(places.length), runs: newVector(places.length) };
  let count = 0;
  for (let from = 0, to = 1; from < places.length && places[from] < limit; from = to++) {
    while (to < places.length && ranks[to] === ranks[from] && runs[to] === runs[from]) to++;
    if (to - from === 1 || places[to - 1] < first) continue;
    for (let at = from; at < to; at++) {
      left.places[count] = places[at];
      left.runs[count++] = from;
    }
  }
  return { places: left.places.subarray(0, count), runs: left.runs.subarray(0, count) };
}

function pick(values: Int32Array, positions: Int32Array): Int32Array {
  const picked = new Int32Array(positions.length);
  for (let at = 0; at < positions.length; at++) picked[at] = values[positions[at]];
  return picked;
}

/** Gives the positions that tie. Without `positions`, the comparisons are of all solutions. */
function markEarlier(positions: Int32Array | undefined, comparisons: Vector, marks: Uint8Array): Int32Array {
  const tied: number[] = [];
  for (let at = 0; at < comparisons.length; at++) {
    if (comparisons[at] > 0) continue;
    const position = positions ? positions[at] : at;
    if (comparisons[at] < 0) marks[position] = 1;
    else tied.push(position);
  }
  return Int32Array.from(tied);
}

function byValue({ variable, descending, asText = false }: SortKey, execution: Execution): Criterion {
  const sign = descending ? -1 : 1;
  return {
    slot: execution.slot(variable),
    async ranksOf(ids, [from, to]) {
      const ranks = await ranksOf(
        ids,
        asText,
        descending ? [ids.length - to, ids.length - from] : [from, to],
        execution,
      );
      return descending ? reversed(ranks) : ranks;
    },
    async compare(ids, other) {
      const all = newVector(ids.length + 1).fill(other, ids.length);
      all.set(ids);
      const { least, greatest } = boundsOf(all);
      const tag = tagOf(least);
      if (!asText && isInlined(least) && tag === tagOf(greatest) && tag !== Tag.decimal) return differences(all, sign);
      return (await TermOrder.of(all, asText, execution.terms)).compareWithLast(sign);
    },
  };
}

/** Of each id and the last, in place. */
function differences(ids: Vector, sign: number): Vector {
  const last = ids.length - 1;
  for (let at = 0; at < last; at++) ids[at] = sign * (ids[at] - ids[last]);
  return ids.subarray(0, last);
}

function reversed(ranks: Vector): Vector {
  const flipped = newVector(ranks.length);
  for (let at = 0; at < ranks.length; at++) flipped[at] = Number.MAX_SAFE_INTEGER - ranks[at];
  return flipped;
}

function byPlace(slot: number, terms: QueryTerms): Criterion {
  function placesFrom(ids: Vector, origin: number): Vector {
    const places = newVector(ids.length);
    for (let at = 0; at < ids.length; at++)
      places[at] = (ids[at] < INTERNED_BASE ? ids[at] : terms.placeOf(ids[at])) - origin;
    return places;
  }
  return { slot, ranksOf: (ids) => placesFrom(ids, 0), compare: (ids, other) => placesFrom(ids, terms.placeOf(other)) };
}
