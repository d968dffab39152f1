import { type Logical, mapChildren, type Names } from "../logical/logical.ts";
import { aggregateTexts } from "./aggregate-texts.ts";
import { countDistinctByGrouping } from "./count-distinct-by-grouping.ts";
import { deferExtends } from "./defer-extends.ts";
import { expandAverages } from "./expand-averages.ts";
import { flattenJoins } from "./flatten-joins.ts";
import { hoistOverJoins } from "./hoist-over-joins.ts";
import { joinOnEquality } from "./join-on-equality.ts";
import { markOutlinePatterns } from "./mark-outline-patterns.ts";
import { narrowObjectRanges } from "./narrow-object-ranges.ts";
import { pushDownFilters } from "./push-down-filters.ts";

/** Rewrites one node, whose children it has seen already. It returns the same node when it does not apply. */
export type Rule = (node: Logical, names: Names) => Logical;

/** Each is one pass over the tree, and every query pays for each. */
const RULES: readonly Rule[] = [
  expandAverages,
  aggregateTexts,
  countDistinctByGrouping,
  flattenJoins,
  // Before filters move, so that they find the widest joins.
  hoistOverJoins,
  pushDownFilters,
  // These two read the conditions that have arrived at a join.
  joinOnEquality,
  narrowObjectRanges,
  deferExtends,
  markOutlinePatterns,
];

export function applyRule(rule: Rule, node: Logical, names: Names): Logical {
  return rule(
    mapChildren(node, (child) => applyRule(rule, child, names)),
    names,
  );
}

export function rewrite(root: Logical, names: Names): Logical {
  return RULES.reduce((node, rule) => applyRule(rule, node, names), root);
}
