import { numericLiteral, safeInteger } from "@tartan/rdf/xsd";
import { TartanError } from "@tartan/runtime/errors";
import { integerId } from "@tartan/storage/ids";
import {
  type Batch,
  hasUnbound,
  newVector,
  totalWeight,
  UNBOUND,
  type Vector,
  vectorAt,
  WEIGHT,
} from "../batch/batch.ts";
import { grown } from "../batch/tuple-table.ts";
import type { QueryTerms } from "../terms/query-terms.ts";
import type { Accumulator } from "./accumulator.ts";

/** Weights are doubles, and only whole numbers up to 2^53 are exact. */
export function exactWeight(weight: number): number {
  if (weight <= Number.MAX_SAFE_INTEGER) return weight;
  throw new TartanError("limit-exceeded", "The query has more than 2^53 solutions, too many to aggregate exactly.");
}

/** Unbound for a number that is too large to be inlined. */
export function integerIds(numbers: Vector): Vector {
  const ids = newVector(numbers.length);
  for (let at = 0; at < ids.length; at++) ids[at] = integerId(numbers[at]);
  return ids;
}

export class Count implements Accumulator {
  private readonly slot: number | undefined;
  private readonly terms: QueryTerms;
  private counts = new Float64Array(1);

  /** Counts the solutions that bind `slot`, or all. */
  constructor(slot: number | undefined, terms: QueryTerms) {
    this.slot = slot;
    this.terms = terms;
  }

  add(batch: Batch, groups: Int32Array, size: number): void {
    this.counts = grown(this.counts, size);
    const { counts } = this;
    const weights = batch.vectors[WEIGHT];
    const ids = this.slot === undefined ? undefined : vectorAt(batch, this.slot);
    if (size === 1 && !ids) {
      counts[0] += totalWeight(batch);
      return;
    }
    for (let at = 0; at < batch.length; at++) {
      if (!ids || ids[at] !== UNBOUND) counts[groups[at]] += weights ? weights[at] : 1;
    }
  }

  results(from: number, to: number): Vector | Promise<Vector> {
    const counts = this.counts.subarray(from, to);
    const ids = integerIds(counts);
    if (!hasUnbound(ids)) return ids;
    return this.terms.encode(Array.from(counts, (count) => numericLiteral(safeInteger(exactWeight(count)))));
  }
}
