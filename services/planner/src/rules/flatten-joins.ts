import { type Formula, join, type Logical } from "../logical/logical.ts";
import { hazards, possible, runsOnce } from "../logical/variables.ts";
import { overlaps } from "../sets.ts";

/** A join takes in the inputs and conditions of the joins below it, so that all can be ordered together. */
export function flattenJoins(node: Logical): Logical {
  if (node.type !== "join") return node;
  const inputs: Logical[] = [];
  const conditions: Formula[] = [];
  node.inputs.forEach((input, at) => {
    if (input.type === "join" && canRise(input, node.inputs.toSpliced(at, 1))) {
      for (const inner of input.inputs) inputs.push(inner);
      conditions.push(...input.conditions);
    } else inputs.push(input);
  });
  return join(inputs, [...conditions, ...node.conditions]);
}

/** Whether a node does the same when it works on its input's join with the others. */
export function canRise(node: Logical, others: readonly Logical[]): boolean {
  return !runsOnce(node) && !others.some((other) => overlaps(hazards(node), possible(other)));
}
