import { termText } from "@tartan/rdf";
import { Tag, tagOf } from "@tartan/storage/ids";
import { type Batch, gatherVector, newVector, UNBOUND, type Vector, vectorAt } from "../batch/batch.ts";
import { grown, TupleTable } from "../batch/tuple-table.ts";
import { boundsOf } from "../expression/kernel.ts";
import type { QueryTerms } from "../terms/query-terms.ts";
import { Family, isOrderedByText, TermOrder, textOf } from "../terms/term-order.ts";
import { compareInlined, isInterned } from "../terms/values.ts";
import type { Accumulator } from "./accumulator.ts";

/** MIN and MAX. Of distinct terms with one value, the text decides, so that the order of the input does not. */
export class Extreme implements Accumulator {
  private readonly slot: number;
  private readonly sign: number;
  private readonly asText: boolean;
  private readonly terms: QueryTerms;
  private chosen = new Float64Array(1);

  constructor(slot: number, sign: 1 | -1, asText: boolean, terms: QueryTerms) {
    this.slot = slot;
    this.sign = sign;
    this.asText = asText;
    this.terms = terms;
  }

  add(batch: Batch, groups: Int32Array, size: number): Promise<void> | undefined {
    this.chosen = grown(this.chosen, size);
    const ids = vectorAt(batch, this.slot);
    const { least, greatest } = boundsOf(ids);
    const areInlined = !this.asText && !Number.isNaN(compareInlined(least, greatest));
    // Two inlined terms of one tag, and all between them, are ordered by their ids. Decimals are only nearly so.
    if (areInlined && size === 1 && tagOf(least) === tagOf(greatest) && tagOf(least) !== Tag.decimal)
      return this.addInlined(Float64Array.of(this.sign > 0 ? greatest : least), groups);
    return areInlined ? this.addInlined(ids, groups) : this.addTerms(ids, groups, size === 1);
  }

  /** What was retained has not been looked up. */
  async results(from: number, to: number): Promise<Vector> {
    const { terms } = this;
    const ids = this.chosen.subarray(from, to);
    if (this.asText) return terms.encode((await terms.decode(ids)).map(textOf));
    return terms.hasTransient && ids.some(isInterned) ? terms.encode(await terms.decode(ids)) : ids;
  }

  private addInlined(ids: Vector, groups: Int32Array): Promise<void> | undefined {
    const { chosen, sign } = this;
    const undecided: number[] = [];
    for (let at = 0; at < ids.length; at++) {
      const best = chosen[groups[at]];
      if (ids[at] === best) continue;
      const order = best === UNBOUND ? 1 : sign * compareInlined(ids[at], best);
      if (order > 0) chosen[groups[at]] = ids[at];
      else if (!(order < 0)) undecided.push(at);
    }
    if (undecided.length === 0) return undefined;
    const positions = Int32Array.from(undecided);
    const theirGroups = positions.map((at) => groups[at]);
    return this.addTerms(gatherVector(ids, positions, positions.length), theirGroups, false);
  }

  /** The terms that the groups have chosen so far are put after the new ones, and all are ordered together. */
  private async addTerms(candidates: Vector, groups: Int32Array, isOneGroup: boolean): Promise<void> {
    const { length } = candidates;
    const table = new TupleTable(1);
    const numbers = isOneGroup ? groups : table.add([new Float64Array(groups)], length);
    const present = isOneGroup ? Int32Array.of(0) : new Int32Array(table.fields[0].subarray(0, table.size));
    const ids = newVector(length + present.length);
    ids.set(candidates);
    ids.set(gatherVector(this.chosen, present, present.length), length);
    const order = await TermOrder.of(ids, this.asText, this.terms);
    const leaders = present.map((_, number) => length + number);
    for (let at = this.advance(order, ids, numbers, leaders, 0, length); at < length; ) {
      const [a, b] = await this.terms.decode(Float64Array.of(ids[at], ids[leaders[numbers[at]]]));
      if (a && b && termText(a) < termText(b) === this.sign < 0) leaders[numbers[at]] = at;
      at = this.advance(order, ids, numbers, leaders, at + 1, length);
    }
    const winners = this.terms.retain(gatherVector(ids, leaders, leaders.length));
    for (let number = 0; number < present.length; number++) this.chosen[present[number]] = winners[number];
  }

  /** Goes on up to the first term that ties with its group's leader and may be spelled otherwise. */
  private advance(
    order: TermOrder,
    ids: Vector,
    numbers: Int32Array,
    leaders: Int32Array,
    from: number,
    to: number,
  ): number {
    for (let at = from; at < to; at++) {
      const leader = leaders[numbers[at]];
      const family = order.familyOf(at);
      if (family === Family.unbound || ids[at] === ids[leader]) continue;
      const outcome = ids[leader] === UNBOUND ? 1 : this.sign * order.compare(at, leader);
      if (outcome > 0) leaders[numbers[at]] = at;
      else if (outcome === 0 && !this.asText && !isOrderedByText(family)) return at;
    }
    return to;
  }
}
