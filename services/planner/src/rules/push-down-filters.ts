import { type Formula, join, type Logical } from "../logical/logical.ts";
import { certain, possible, readBy } from "../logical/variables.ts";
import { isVolatileFormula } from "../logical/volatility.ts";
import { common, isWithin, overlaps, without } from "../sets.ts";

/** Each condition sinks as far as the variables that it reads keep their values. */
export function pushDownFilters(node: Logical): Logical {
  if (node.type === "join") return node.conditions.reduce(filter, join(node.inputs));
  if (node.type !== "leftJoin") return node;
  const belongsRight = (condition: Formula): boolean =>
    !isVolatileFormula(condition) && isWithin(readBy(condition), certain(node.right));
  return {
    ...node,
    right: node.conditions.filter(belongsRight).reduce(filter, node.right),
    conditions: node.conditions.filter((condition) => !belongsRight(condition)),
  };
}

function filter(node: Logical, condition: Formula): Logical {
  const sunk = isVolatileFormula(condition) ? undefined : sink(node, condition);
  if (sunk) return sunk;
  return node.type === "join" ? join(node.inputs, [...node.conditions, condition]) : join([node], [condition]);
}

function sink(node: Logical, condition: Formula): Logical | undefined {
  const reads = readBy(condition);
  switch (node.type) {
    case "join": {
      // EXISTS is dear, so it waits until the join has dropped what it can.
      if (condition.tests.length > 0 && node.inputs.length > 1) return undefined;
      const bound = common(reads, possible(node));
      const at = node.inputs.findIndex((input) => input.type !== "quad" && isWithin(bound, certain(input)));
      const sunk = at < 0 ? undefined : sink(node.inputs[at], condition);
      return sunk && { ...node, inputs: node.inputs.with(at, sunk) };
    }
    case "union":
      if (condition.tests.length > 0) return undefined;
      return { ...node, inputs: node.inputs.map((input) => filter(input, condition)) };
    case "leftJoin":
      if (overlaps(reads, without(possible(node.right), certain(node.input)))) return undefined;
      return { ...node, input: filter(node.input, condition) };
    case "extend":
      return reads.has(node.variable) ? undefined : { ...node, input: filter(node.input, condition) };
    case "minus":
    case "orderBy":
      return { ...node, input: filter(node.input, condition) };
    default:
      return undefined;
  }
}
