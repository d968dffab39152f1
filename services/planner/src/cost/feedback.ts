import type { Logical } from "../logical/logical.ts";

/** One move of a join's order. */
export interface Forecast {
  readonly inputs: readonly Logical[];
  /** The solutions that it is expected to find for each that it is given. */
  readonly fanOut: number;
}

/** The order of a join that starts from nothing. */
export interface ChosenOrder {
  readonly moves: readonly Forecast[];
  readonly cost: number;
}

/** What passes between one attempt at a plan and the next: the orders that it chose, and where samples proved them wrong. */
export class Feedback {
  readonly orders: ChosenOrder[] = [];
  private readonly corrections: { readonly inputs: readonly Logical[]; readonly factor: number }[] = [];

  /** Any join with all of these inputs has `factor` times the solutions that were expected. */
  correct(inputs: readonly Logical[], factor: number): void {
    this.corrections.push({ inputs, factor });
  }

  /** For the sets that are complete once two parts are joined, and are not within either. */
  factorFor(joined: ReadonlySet<Logical>, added: readonly Logical[]): number {
    let product = 1;
    for (const { inputs, factor } of this.corrections) {
      const missing = inputs.filter((input) => !joined.has(input));
      const isNew = missing.length > 0 && missing.length < inputs.length;
      if (isNew && missing.every((input) => added.includes(input))) product *= factor;
    }
    return product;
  }
}
