import { expressionVariables } from "@tartan/sparql/traverse";
import { childrenOf, formulasOf, type Logical } from "../logical/logical.ts";
import { mentioned, readBy } from "../logical/variables.ts";
import { unite, uniteAll, type Variables } from "../sets.ts";

/** The variables of a child that can show in the answer or change it, given those of its parent. */
export function neededBelow(node: Logical, child: Logical, needed: Variables): Variables {
  switch (node.type) {
    case "distinct":
      return new Set(node.variables);
    case "group":
      return uniteAll([node.keys, ...node.aggregates.map(({ over }) => over)]);
    case "orderBy":
      return unite(
        needed,
        node.keys.map(({ variable }) => variable),
      );
    case "unfold":
      return unite(
        needed,
        node.lists.flat().flatMap((each) => expressionVariables(each)),
      );
    case "union":
    case "slice":
    case "eachGraph":
      return needed;
    case "extend":
      return unite(needed, readBy(node.formula), [node.variable]);
    case "join":
    case "leftJoin":
    case "minus": {
      const others = childrenOf(node).filter((other) => other !== child);
      return uniteAll([needed, ...formulasOf(node).map(readBy), ...others.map(mentioned)]);
    }
    case "closure":
    case "quad":
    case "graphs":
    case "values":
    case "service":
      return mentioned(child);
  }
}
