import { type Batch, UNBOUND, type Vector, vectorAt } from "../batch/batch.ts";
import { grown } from "../batch/tuple-table.ts";
import type { QueryTerms } from "../terms/query-terms.ts";
import type { Accumulator } from "./accumulator.ts";

/** Takes the same term in whatever order they come, so that the pages of a query agree on it. */
export class Sample implements Accumulator {
  private readonly slot: number;
  private readonly terms: QueryTerms;
  private chosen = new Float64Array(1);

  constructor(slot: number, terms: QueryTerms) {
    this.slot = slot;
    this.terms = terms;
  }

  add(batch: Batch, groups: Int32Array, size: number): void {
    this.chosen = grown(this.chosen, size);
    const ids = vectorAt(batch, this.slot);
    const { chosen, terms } = this;
    for (let at = 0; at < batch.length; at++) {
      const best = chosen[groups[at]];
      if (ids[at] === UNBOUND || ids[at] === best) continue;
      if (best === UNBOUND || terms.placeOf(ids[at]) < terms.placeOf(best)) chosen[groups[at]] = ids[at];
    }
  }

  results(from: number, to: number): Vector {
    return this.chosen.subarray(from, to);
  }
}
