import { termText } from "@tartan/rdf";
import { type Batch, UNBOUND, type Vector, vectorAt } from "../batch/batch.ts";
import { grown } from "../batch/tuple-table.ts";
import type { QueryTerms, TermView } from "../terms/query-terms.ts";
import { TermOrder } from "../terms/term-order.ts";
import { compareInlined } from "../terms/values.ts";
import type { Accumulator } from "./accumulator.ts";

/** Takes the same term in whatever order they come, so that the pages of a query agree on it. */
export class Sample implements Accumulator {
  protected readonly slot: number;
  protected readonly terms: QueryTerms;
  protected chosen = new Float64Array(1);

  constructor(slot: number, terms: QueryTerms) {
    this.slot = slot;
    this.terms = terms;
  }

  add(batch: Batch, groups: Int32Array, size: number): Promise<void> | undefined {
    this.chosen = grown(this.chosen, size);
    const ids = vectorAt(batch, this.slot);
    const { chosen, terms } = this;
    for (let at = 0; at < batch.length; at++) {
      const best = chosen[groups[at]];
      if (ids[at] === UNBOUND || ids[at] === best) continue;
      if (best === UNBOUND || terms.placeOf(ids[at]) < terms.placeOf(best)) chosen[groups[at]] = ids[at];
    }
    return undefined;
  }

  results(from: number, to: number): Vector {
    return this.chosen.subarray(from, to);
  }
}

/** MIN and MAX. Of distinct terms with one value, the text decides, so that the order of the input does not. */
export class Extreme extends Sample {
  private readonly sign: number;

  constructor(slot: number, sign: 1 | -1, terms: QueryTerms) {
    super(slot, terms);
    this.sign = sign;
  }

  override add(batch: Batch, groups: Int32Array, size: number): Promise<void> | undefined {
    this.chosen = grown(this.chosen, size);
    const { chosen, sign } = this;
    const ids = vectorAt(batch, this.slot);
    const undecided: number[] = [];
    for (let at = 0; at < batch.length; at++) {
      const id = ids[at];
      const best = chosen[groups[at]];
      if (id === UNBOUND || id === best) continue;
      const order = best === UNBOUND ? 1 : sign * compareInlined(id, best);
      if (order > 0) chosen[groups[at]] = id;
      else if (!(order < 0)) undecided.push(at);
    }
    return undecided.length > 0
      ? this.decide(
          undecided.map((at) => ids[at]),
          undecided.map((at) => groups[at]),
        )
      : undefined;
  }

  private async decide(candidates: readonly number[], groups: readonly number[]): Promise<void> {
    const ids = Float64Array.from([...candidates, ...groups.map((group) => this.chosen[group])]);
    const view = await this.terms.view(ids);
    const { compare } = new TermOrder(view);
    const leaders = new Map<number, number>();
    groups.forEach((group, at) => {
      const leader = leaders.get(group) ?? candidates.length + at;
      const order = compare(at, leader) || compareTexts(view, at, leader);
      leaders.set(group, this.sign * order > 0 ? at : leader);
    });
    for (const [group, leader] of leaders) this.chosen[group] = ids[leader];
  }
}

function compareTexts(view: TermView, left: number, right: number): number {
  if (view.ids[left] === view.ids[right]) return 0;
  const [a, b] = [view.term(left), view.term(right)];
  return a && b && termText(a) < termText(b) ? -1 : 1;
}
