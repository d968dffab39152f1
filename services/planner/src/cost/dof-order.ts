import type { Logical } from "../logical/logical.ts";
import { certain, possible } from "../logical/variables.ts";
import { overlaps, type Variables, without } from "../sets.ts";

/**
 * TensorRDF's order, which needs no statistics: next comes the pattern with the fewest degrees of freedom, a bound
 * variable counting as a constant. Of equals, the one that binds a variable of the most other patterns goes first.
 */
export function dofOrder(inputs: readonly Logical[], boundAtStart: Variables): Logical[] {
  const bound = new Set(boundAtStart);
  const left = [...inputs];
  const order: Logical[] = [];
  while (left.length > 0) {
    const freedoms = left.map((input) => degreeOfFreedom(input, bound));
    const lowest = Math.min(...freedoms);
    const tied = left.filter((_, at) => freedoms[at] === lowest);
    const promoted = tied.map((input) => promotions(input, left, bound));
    const next = tied[promoted.indexOf(Math.max(...promoted))];
    left.splice(left.indexOf(next), 1);
    order.push(next);
    for (const variable of certain(next)) bound.add(variable);
  }
  return order;
}

/** Variables less constants, from -3 to +3 for a triple pattern. */
function degreeOfFreedom(input: Logical, bound: Variables): number {
  if (input.type === "values") return -3;
  if (input.type === "service") return Number.POSITIVE_INFINITY;
  return 2 * without(possible(input), bound).size - 3;
}

function promotions(input: Logical, all: readonly Logical[], bound: Variables): number {
  const binds = without(certain(input), bound);
  return all.filter((other) => other !== input && overlaps(possible(other), binds)).length;
}
