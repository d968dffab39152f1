import type { Term } from "@tartan/rdf";
import { add, exact, multiply, type Numeric, numericLiteral, parseNumeric, safeInteger } from "@tartan/rdf/xsd";
import { millionthsOf, Tag, tagOf, wholeValueOf } from "@tartan/storage/ids";
import { type Batch, gatherVector, UNBOUND, type Vector, vectorAt, WEIGHT } from "../batch/batch.ts";
import { grown } from "../batch/tuple-table.ts";
import type { QueryTerms } from "../terms/query-terms.ts";
import type { Accumulator } from "./accumulator.ts";
import { exactWeight, integerIds } from "./count.ts";

/** Two such terms still add exactly. */
const EXACT = 2 ** 52;
const [HAS_DECIMAL, HAS_FAILED] = [1, 2];

/** Inlined numbers add up in doubles for as long as that is exact. All others add up as XSD values. */
export class Sum implements Accumulator {
  private readonly slot: number;
  private readonly terms: QueryTerms;
  private integers = new Float64Array(1);
  private millionths = new Float64Array(1);
  private flags = new Uint8Array(1);
  private readonly others = new Map<number, Numeric>();

  constructor(slot: number, terms: QueryTerms) {
    this.slot = slot;
    this.terms = terms;
  }

  add(batch: Batch, groups: Int32Array, size: number): Promise<void> | undefined {
    this.integers = grown(this.integers, size);
    this.millionths = grown(this.millionths, size);
    this.flags = grown(this.flags, size);
    const { integers, millionths, flags } = this;
    const ids = vectorAt(batch, this.slot);
    const weights = batch.vectors[WEIGHT];
    const rest: number[] = [];
    for (let at = 0; at < batch.length; at++) {
      const group = groups[at];
      const tag = tagOf(ids[at]);
      const sums = tag === Tag.integer ? integers : millionths;
      const value =
        tag === Tag.integer ? wholeValueOf(ids[at]) : tag === Tag.decimal ? millionthsOf(ids[at]) : Number.NaN;
      const term = weights ? value * weights[at] : value;
      if (Math.abs(term) < EXACT && Math.abs(sums[group]) < EXACT) {
        sums[group] += term;
        if (tag === Tag.decimal) flags[group] |= HAS_DECIMAL;
      } else if ((flags[group] & HAS_FAILED) === 0) rest.push(at);
    }
    return rest.length > 0 ? this.addValues(ids, weights, groups, Int32Array.from(rest)) : undefined;
  }

  async results(from: number, to: number): Promise<Vector> {
    const ids = integerIds(this.integers.subarray(from, to));
    const rest: number[] = [];
    for (let at = 0; at < ids.length; at++) {
      if (ids[at] === UNBOUND || this.flags[from + at] !== 0 || this.others.has(from + at)) rest.push(at);
    }
    const encoded = await this.terms.encode(rest.map((at) => this.total(from + at)));
    rest.forEach((position, at) => {
      ids[position] = encoded[at];
    });
    return ids;
  }

  private async addValues(
    ids: Vector,
    weights: Vector | undefined,
    groups: Int32Array,
    positions: Int32Array,
  ): Promise<void> {
    const terms = await this.terms.decode(gatherVector(ids, positions, positions.length));
    positions.forEach((position, at) => {
      const term = terms[at];
      const group = groups[position];
      const value = term?.kind === "literal" ? parseNumeric(term.value, term.datatype) : undefined;
      const weighted = value && weights ? multiply(value, safeInteger(exactWeight(weights[position]))) : value;
      if (weighted) this.others.set(group, add(this.others.get(group) ?? safeInteger(0), weighted));
      else this.flags[group] |= HAS_FAILED;
    });
  }

  private total(group: number): Term | undefined {
    if (this.flags[group] & HAS_FAILED) return undefined;
    let total = safeInteger(this.integers[group]);
    if (this.flags[group] & HAS_DECIMAL) total = add(total, fromMillionths(this.millionths[group]));
    const other = this.others.get(group);
    return numericLiteral(other ? add(total, other) : total);
  }
}

function fromMillionths(millionths: number): Numeric {
  const digits = String(Math.abs(millionths)).padStart(7, "0");
  return exact("decimal", `${millionths < 0 ? "-" : ""}${digits.slice(0, -6)}.${digits.slice(-6)}`);
}
