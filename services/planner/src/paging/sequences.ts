import type { SortKey } from "@tartan/engine/plan";
import type { Logical } from "../logical/logical.ts";
import { possible } from "../logical/variables.ts";

/** The input of a node that takes its solutions one at a time, and keeps their order. */
export function inputInOrder(node: Logical): Logical | undefined {
  if (node.type === "join") return node.inputs.length === 1 ? node.inputs[0] : undefined;
  return node.type === "extend" || node.type === "slice" || node.type === "distinct" ? node.input : undefined;
}

/** Whether the node's solutions come in an order that a sort below has given them. */
export function isOrdered(node: Logical): boolean {
  if (node.type === "orderBy") return true;
  if (node.type === "union") return node.inputs.every(isOrdered);
  const input = inputInOrder(node);
  return input !== undefined && isOrdered(input);
}

/** The keys of a sorted subquery that the node only adds to. SPARQL forgets that order, but users expect it. */
export function inheritedKeys(node: Logical): readonly SortKey[] {
  if (node.type === "orderBy") return node.keys;
  const inputs = node.type === "join" ? node.inputs : "input" in node && node.type !== "group" ? [node.input] : [];
  const keys = inputs.map(inheritedKeys).find(({ length }) => length > 0) ?? [];
  return keys.every(({ variable }) => possible(node).has(variable)) ? keys : [];
}
