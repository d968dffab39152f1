/** https://www.w3.org/TR/sparql11-query/#convertGroupAggSelectExpressions and the modifiers after it. */
import type { Pattern } from "../algebra.ts";
import type { QueryBody, SelectItem, SelectNode } from "../syntax/tree.ts";
import { inScopeVariables } from "../traverse.ts";
import type { Context } from "./context.ts";
import { connect, translateExpression } from "./expression.ts";
import { Grouping, hasAggregate } from "./grouping.ts";
import { join } from "./join.ts";
import { translateValues } from "./values.ts";

export function translateSelect(node: SelectNode, context: Context): { pattern: Pattern; variables: string[] } {
  if (!node.items && isGrouped(node, [])) context.fail(node.at, "SELECT * cannot be used with aggregates");
  const input = orderedSolutions(node, node.items ?? [], context);
  const variables = node.items
    ? [...new Set(node.items.map((item) => ("kind" in item ? item : item.variable).value))]
    : context.visibleVariables(input);
  let pattern: Pattern = { type: "project", input, variables };
  if (node.distinct) pattern = { type: "distinct", input: pattern };
  if (node.reduced) pattern = { type: "reduced", input: pattern };
  return { pattern: sliced(pattern, node), variables };
}

/** The solutions of a query form that has no projection. */
export function translateBody(node: QueryBody, context: Context): Pattern {
  return sliced(orderedSolutions(node, [], context), node);
}

function isGrouped({ group, having = [], order = [] }: QueryBody, items: readonly SelectItem[]): boolean {
  return (
    group !== undefined ||
    having.some(hasAggregate) ||
    [...items, ...order].some((item) => "expression" in item && hasAggregate(item.expression))
  );
}

function orderedSolutions(node: QueryBody, items: readonly SelectItem[], context: Context): Pattern {
  let pattern = context.group(node.where ?? []);
  const grouping = isGrouped(node, items) ? new Grouping(pattern, node.group, context) : undefined;
  const assigned = new Set<string>();
  if (grouping) pattern = grouping.pattern();
  if (node.having) {
    const conditions = node.having.map((having) =>
      translateExpression(having, context, grouping?.samplingScope(assigned)),
    );
    pattern = { type: "filter", input: pattern, condition: connect("&&", conditions) };
  }
  if (node.values) pattern = join([pattern, translateValues(node.values, context)]);

  const taken = new Set(items.some((item) => "expression" in item) ? inScopeVariables(pattern) : []);
  for (const item of items) {
    const expression = translateExpression(
      "kind" in item ? item : item.expression,
      context,
      grouping?.strictScope(assigned),
    );
    const variable = "kind" in item ? item.value : context.target(item.variable, taken);
    // A parameter that is selected has to be put into the solutions.
    if (!("kind" in item) || (expression.type === "constant" && !assigned.has(variable))) {
      pattern = { type: "extend", input: pattern, variable, expression };
      assigned.add(variable);
    }
    taken.add(variable);
  }

  if (!node.order) return pattern;
  const keys = node.order.map(({ expression, descending = false }) => ({
    expression: translateExpression(expression, context, grouping?.samplingScope(assigned)),
    descending,
  }));
  return { type: "orderBy", input: pattern, keys };
}

function sliced(input: Pattern, { offset, limit }: QueryBody): Pattern {
  if (offset === undefined && limit === undefined) return input;
  return {
    type: "slice",
    input,
    ...(offset !== undefined && { offset: Math.min(offset, Number.MAX_SAFE_INTEGER) }),
    ...(limit !== undefined && { limit: Math.min(limit, Number.MAX_SAFE_INTEGER) }),
  };
}
