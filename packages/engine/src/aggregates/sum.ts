import type { Term } from "@tartan/rdf";
import { add, floating, multiply, type Numeric, numericLiteral, parseNumeric, safeInteger } from "@tartan/rdf/xsd";
import { DECIMAL_SCALE, decimalId, integerId, Kind, Tag, tagOf, type Values, wholeValueOf } from "@tartan/storage/ids";
import { type Batch, gatherVector, newVector, UNBOUND, type Vector, vectorAt, WEIGHT } from "../batch/batch.ts";
import { grown } from "../batch/tuple-table.ts";
import { boundsOf } from "../expression/kernel.ts";
import { valuesOf } from "../expression/operands.ts";
import type { QueryTerms } from "../terms/query-terms.ts";
import type { Accumulator } from "./accumulator.ts";
import { exactWeight } from "./count.ts";
import { LongSum } from "./long-sum.ts";

/** Two such terms still add exactly. */
const EXACT = 2 ** 52;
const MILLIONTH_DIGITS = 6;
const ZERO_ID = integerId(0);
/** What a group's sum has in it beside integers. */
const [HAS_DECIMAL, HAS_DOUBLE, HAS_LONG, HAS_OTHER, HAS_FAILED] = [1, 2, 4, 8, 16];

/** Numbers add up in doubles for as long as that is exact. Then come big integers, and for floats XSD values. */
export class Sum implements Accumulator {
  private readonly slot: number;
  private readonly terms: QueryTerms;
  private integers = new Float64Array(1);
  private millionths = new Float64Array(1);
  private doubles = new Float64Array(1);
  private flags = new Uint8Array(1);
  private readonly longs = new Map<number, LongSum>();
  private readonly others = new Map<number, Numeric>();

  constructor(slot: number, terms: QueryTerms) {
    this.slot = slot;
    this.terms = terms;
  }

  async add(batch: Batch, groups: Int32Array, size: number): Promise<void> {
    this.integers = grown(this.integers, size);
    this.millionths = grown(this.millionths, size);
    this.doubles = grown(this.doubles, size);
    this.flags = grown(this.flags, size);
    const ids = vectorAt(batch, this.slot);
    const weights = batch.vectors[WEIGHT];
    if (size === 1 && this.addIntegers(ids, weights)) return;
    const values = await valuesOf(ids, true, this.terms);
    const rest = Int32Array.from(this.addValues(values, weights, groups));
    if (rest.length === 0) return;
    const view = await this.terms.view(gatherVector(ids, rest, rest.length));
    rest.forEach((position, at) => {
      const weight = exactWeight(weights?.[position] ?? 1);
      const group = groups[position];
      if (values.kinds[position] > Kind.DECIMAL) this.addOther(group, view.term(at), weight);
      else this.longOf(group).addForm(view.lexicalText(at), BigInt(weight));
    });
  }

  async results(from: number, to: number): Promise<Vector> {
    const ids = newVector(to - from);
    const rest: number[] = [];
    for (let at = 0; at < ids.length; at++) {
      ids[at] = this.inlinedTotal(from + at);
      if (ids[at] === UNBOUND) rest.push(at);
    }
    const encoded = await this.terms.encode(rest.map((at) => this.total(from + at)));
    rest.forEach((position, at) => {
      ids[position] = encoded[at];
    });
    return ids;
  }

  /** For the only group. False unless all are inlined integers, and the sum stays exact. */
  private addIntegers(ids: Vector, weights: Vector | undefined): boolean {
    const { least, greatest } = boundsOf(ids);
    if (tagOf(least) !== Tag.integer || tagOf(greatest) !== Tag.integer) return false;
    let sum = 0;
    let count = weights ? 0 : ids.length;
    if (!weights) for (let at = 0; at < ids.length; at++) sum += ids[at] - ZERO_ID;
    else {
      for (let at = 0; at < ids.length; at++) {
        sum += (ids[at] - ZERO_ID) * weights[at];
        count += weights[at];
      }
    }
    const most = count * Math.max(-wholeValueOf(least), wholeValueOf(greatest));
    const isExact = most < EXACT && Math.abs(this.integers[0]) < EXACT;
    if (isExact) this.integers[0] += sum;
    return isExact;
  }

  /** Gives the positions for which it takes the terms. */
  private addValues({ kinds, numbers, details }: Values, weights: Vector | undefined, groups: Int32Array): number[] {
    const { integers, millionths, doubles, flags } = this;
    const rest: number[] = [];
    for (let at = 0; at < kinds.length; at++) {
      const group = groups[at];
      const kind = kinds[at];
      const weight = weights ? weights[at] : 1;
      if (kind === Kind.DOUBLE) {
        doubles[group] += numbers[at] * exactWeight(weight);
        flags[group] |= HAS_DOUBLE;
      } else if (kind === Kind.INTEGER || kind === Kind.DECIMAL) {
        const sums = kind === Kind.INTEGER ? integers : millionths;
        const units = kind === Kind.INTEGER ? numbers[at] : Math.round(numbers[at] * DECIMAL_SCALE);
        const fits = details[at] <= MILLIONTH_DIGITS && Math.abs(units * weight) < Kind.EXACT_LIMIT;
        if (kind === Kind.DECIMAL) flags[group] |= HAS_DECIMAL;
        if (fits && Math.abs(sums[group]) < EXACT) sums[group] += units * weight;
        else if (details[at] & Kind.ROUGH) rest.push(at);
        else {
          const exact = BigInt(Math.round(numbers[at] * 10 ** details[at]));
          this.longOf(group).add(weight === 1 ? exact : exact * BigInt(exactWeight(weight)), details[at]);
        }
      } else if (kind !== Kind.FLOAT && kind !== Kind.OTHER) flags[group] |= HAS_FAILED;
      else if ((flags[group] & HAS_FAILED) === 0) rest.push(at);
    }
    return rest;
  }

  private longOf(group: number): LongSum {
    if ((this.flags[group] & HAS_LONG) === 0) this.longs.set(group, new LongSum());
    this.flags[group] |= HAS_LONG;
    return this.longs.get(group) as LongSum;
  }

  private addOther(group: number, term: Term | undefined, weight: number): void {
    const value = term?.kind === "literal" ? parseNumeric(term.value, term.datatype) : undefined;
    const weighted = value && weight !== 1 ? multiply(value, safeInteger(weight)) : value;
    if (weighted) this.others.set(group, add(this.others.get(group) ?? safeInteger(0), weighted));
    this.flags[group] |= weighted ? HAS_OTHER : HAS_FAILED;
  }

  /** Unbound where it takes `total`. */
  private inlinedTotal(group: number): number {
    if (this.flags[group] === 0) return integerId(this.integers[group]);
    if (this.flags[group] !== HAS_DECIMAL || Math.abs(this.integers[group] * DECIMAL_SCALE) >= EXACT) return UNBOUND;
    const millionths = this.integers[group] * DECIMAL_SCALE + this.millionths[group];
    let digits = MILLIONTH_DIGITS;
    for (let unit = 10; digits > 1 && millionths % unit === 0; unit *= 10) digits--;
    return decimalId(millionths, digits);
  }

  private total(group: number): Term | undefined {
    const flags = this.flags[group];
    if (flags & HAS_FAILED) return undefined;
    const long = this.longs.get(group) ?? new LongSum();
    long.add(BigInt(this.integers[group]), 0);
    if (flags & HAS_DECIMAL) long.add(BigInt(this.millionths[group]), MILLIONTH_DIGITS);
    let total = long.total(flags & HAS_DECIMAL ? "decimal" : "integer");
    if (flags & HAS_DOUBLE) total = add(total, floating("double", this.doubles[group]));
    const other = this.others.get(group);
    return numericLiteral(other ? add(total, other) : total);
  }
}
