import { join, type Logical } from "../logical/logical.ts";
import { mentioned } from "../logical/variables.ts";
import { canRise, flattenJoins } from "./flatten-joins.ts";

/** OPTIONAL, MINUS and BIND move above the join that they are in, which leaves their input free to be ordered. */
export function hoistOverJoins(node: Logical): Logical {
  if (node.type !== "join" || node.inputs.length < 2) return node;
  for (const [at, input] of node.inputs.entries()) {
    if (input.type !== "leftJoin" && input.type !== "minus" && input.type !== "extend") continue;
    const others = node.inputs.toSpliced(at, 1);
    // A BIND that others read is a key to look up, and worth more where it is.
    const isKey = input.type === "extend" && others.some((other) => mentioned(other).has(input.variable));
    const feedsService = others.some(({ type }) => type === "service");
    if (isKey || feedsService || !canRise(input, others)) continue;
    const below = hoistOverJoins(flattenJoins(join(node.inputs.with(at, input.input))));
    return join([{ ...input, input: below }], node.conditions);
  }
  return node;
}
