import type { Logical } from "../logical/logical.ts";

/** Aggregates that are all DISTINCT over the same values become plain ones over a DISTINCT, which can spill. */
export function countDistinctByGrouping(node: Logical): Logical {
  if (node.type !== "group" || node.aggregates.length === 0) return node;
  const { over } = node.aggregates[0];
  if (!node.aggregates.every((each) => each.distinct && each.over.join(" ") === over.join(" "))) return node;
  return {
    ...node,
    input: { type: "distinct", input: node.input, variables: [...new Set([...node.keys, ...over])] },
    aggregates: node.aggregates.map((each) => ({ ...each, distinct: false, over: each.star ? [] : over })),
  };
}
