import { type Batch, totalWeight, type Vector, WEIGHT } from "../batch/batch.ts";
import type { ApplyStep } from "../plan/plan.ts";
import type { RunList } from "./run-list.ts";

/** A tally of a batch of which nothing but its weight is passed on. Each solution must first come up after those before it. */
export class Totals {
  /** The runs that have been added. */
  runs = 0;
  private readonly weights: Vector;
  /** The weights of all solutions, of those that have tuples, and of those once for each tuple. */
  private readonly all: number;
  private found = 0;
  private pairs = 0;
  private last = -1;

  constructor(batch: Batch) {
    this.weights = batch.vectors[WEIGHT] ?? onesFor(batch.length);
    this.all = totalWeight(batch);
  }

  /** A difference of weights is exact only while they are. */
  get isExact(): boolean {
    return this.all <= Number.MAX_SAFE_INTEGER;
  }

  add({ owners, froms, tos, count }: RunList): void {
    const { weights } = this;
    let found = 0;
    let pairs = 0;
    let { last } = this;
    for (let run = 0; run < count; run++) {
      const owner = owners[run];
      const weight = weights[owner];
      pairs += weight * ((tos[run] - froms[run]) | 0);
      if (owner <= last) continue;
      found += weight;
      last = owner;
    }
    this.found += found;
    this.pairs += pairs;
    this.last = last;
    this.runs += count;
  }

  weightAfter(kind: Exclude<ApplyStep["kind"], "mark">): number {
    if (kind === "inner") return this.pairs;
    if (kind === "semi") return this.found;
    return this.all - this.found + (kind === "left" ? this.pairs : 0);
  }
}

let ones = new Float64Array(0);

function onesFor(length: number): Vector {
  if (ones.length < length) ones = new Float64Array(2 * length).fill(1);
  return ones;
}
