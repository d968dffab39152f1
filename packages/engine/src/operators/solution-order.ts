import { type Batch, gatherVector, newVector, select, type Vector, vectorAt } from "../batch/batch.ts";
import { allPositions, sortPositions } from "../batch/sort-positions.ts";
import type { Execution } from "../execution.ts";
import type { SortKey, SortStep } from "../plan/plan.ts";
import type { QueryTerms } from "../terms/query-terms.ts";
import { ranksOf, TermOrder } from "../terms/term-order.ts";
import { compareInlined, INTERNED_BASE } from "../terms/values.ts";

/** One variable's say in an order. */
interface Criterion {
  readonly slot: number;
  /** Whole numbers that are in the order of the ids. */
  ranksOf(ids: Vector): Vector | Promise<Vector>;
  /** For each id, a number that is negative if it comes before `other`, and positive if it comes after. */
  compare(ids: Vector, other: number): Vector | Promise<Vector>;
}

/** The order of a sort. Each criterion sees only the solutions that those before it left tied. */
export class SolutionOrder {
  private readonly criteria: readonly Criterion[];

  constructor({ keys, ties }: SortStep, execution: Execution) {
    this.criteria = [
      ...keys.map((key) => byValue(key, execution)),
      ...ties.map((variable) => byPlace(execution.slot(variable), execution.terms)),
    ];
  }

  /** The positions of the solutions, in order as far as the first `limit`. */
  async positionsOf(batch: Batch, limit = batch.length): Promise<Int32Array> {
    const order = allPositions(batch.length);
    let tied: Ties = { places: allPositions(batch.length), runs: newVector(batch.length) };
    for (const criterion of this.criteria) {
      const { places, runs } = tied;
      if (places.length === 0) break;
      const positions = pick(order, places);
      const ranks = await criterion.ranksOf(gatherVector(vectorAt(batch, criterion.slot), positions, places.length));
      const moved = runs[0] === runs[runs.length - 1] ? sortPositions(ranks) : sortPositions(runs, ranks);
      for (let at = 0; at < places.length; at++) order[places[at]] = positions[moved[at]];
      tied = stillTied(tied, gatherVector(ranks, moved, moved.length), limit);
    }
    return order;
  }

  /** The solutions that come before the only one of `bound`. */
  async before(batch: Batch, bound: Batch): Promise<Batch> {
    const marks = new Uint8Array(batch.length);
    let tied = allPositions(batch.length);
    for (const { slot, compare } of this.criteria) {
      const all = vectorAt(batch, slot);
      const ids = tied.length === batch.length ? all : gatherVector(all, tied, tied.length);
      tied = markEarlier(tied, await compare(ids, vectorAt(bound, slot)[0]), marks);
      if (tied.length === 0) break;
    }
    return select(batch, marks, 1);
  }
}

/** The places in an order whose solutions tie with a neighbour, and for each the number of its run of such. */
interface Ties {
  readonly places: Int32Array;
  readonly runs: Vector;
}

/** Leaves out the runs that start at `limit` or later. */
function stillTied({ places, runs }: Ties, ranks: Vector, limit: number): Ties {
  const left = { places: new Int32Array(places.length), runs: newVector(places.length) };
  let count = 0;
  for (let from = 0, to = 1; from < places.length && places[from] < limit; from = to++) {
    while (to < places.length && ranks[to] === ranks[from] && runs[to] === runs[from]) to++;
    if (to - from === 1) continue;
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

/** Gives the positions that tie, in the room of `positions`. */
function markEarlier(positions: Int32Array, comparisons: Vector, marks: Uint8Array): Int32Array {
  let tied = 0;
  for (let at = 0; at < positions.length; at++) {
    if (comparisons[at] < 0) marks[positions[at]] = 1;
    else if (comparisons[at] === 0) positions[tied++] = positions[at];
  }
  return positions.subarray(0, tied);
}

function byValue({ variable, descending, asText = false }: SortKey, execution: Execution): Criterion {
  const sign = descending ? -1 : 1;
  return {
    slot: execution.slot(variable),
    async ranksOf(ids) {
      const ranks = await ranksOf(ids, asText, execution);
      return descending ? reversed(ranks) : ranks;
    },
    async compare(ids, other) {
      const comparisons = newVector(ids.length);
      const open = asText ? allPositions(ids.length) : compareByIds(ids, other, sign, comparisons);
      if (open.length === 0) return comparisons;
      const undecided = newVector(open.length + 1).fill(other, open.length);
      undecided.set(gatherVector(ids, open, open.length));
      const order = new TermOrder(await execution.terms.view(undecided), asText);
      for (let at = 0; at < open.length; at++) comparisons[open[at]] = sign * order.compare(at, open.length);
      return comparisons;
    },
  };
}

/** Fills in what the ids alone tell, and gives the positions where it takes the terms. */
function compareByIds(ids: Vector, other: number, sign: number, comparisons: Vector): Int32Array {
  const open = new Int32Array(ids.length);
  let count = 0;
  for (let at = 0; at < ids.length; at++) {
    if (ids[at] === other) continue;
    comparisons[at] = sign * compareInlined(ids[at], other);
    if (Number.isNaN(comparisons[at])) open[count++] = at;
  }
  return open.subarray(0, count);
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
