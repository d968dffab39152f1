import type { Logical } from "../logical/logical.ts";
import { certain, possible } from "../logical/variables.ts";
import { type Variables, without } from "../sets.ts";

/**
 * TensorRDF's order, which needs no statistics: next comes the pattern with the fewest degrees of freedom, a bound
 * variable counting as a constant. Of equals, the one that binds a variable of the most other patterns goes first.
 */
export function dofOrder(inputs: readonly Logical[], boundAtStart: Variables): Logical[] {
  const bound = new Set(boundAtStart);
  const left = [...inputs];
  const order: Logical[] = [];
  const users = new Map<string, Logical[]>();
  for (const input of inputs) {
    for (const variable of possible(input)) users.set(variable, [...(users.get(variable) ?? []), input]);
  }
  while (left.length > 0) {
    const freedoms = left.map((input) => degreeOfFreedom(input, bound));
    const lowest = Math.min(...freedoms);
    const tied = left.filter((_, at) => freedoms[at] === lowest);
    const promoted = tied.map((input) => promotions(input, users, bound));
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

function promotions(input: Logical, users: ReadonlyMap<string, Logical[]>, bound: Variables): number {
  const others = new Set([...without(certain(input), bound)].flatMap((variable) => users.get(variable) ?? []));
  others.delete(input);
  return others.size;
}
