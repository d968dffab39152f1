import type { PatternTerm } from "@tartan/sparql/algebra";
import { expressionVariables } from "@tartan/sparql/traverse";
import { common, NONE, unite, uniteAll, type Variables, without } from "../sets.ts";
import { childrenOf, type Formula, formulasOf, type Logical } from "./logical.ts";
import { isVolatileFormula } from "./volatility.ts";

function remembered(compute: (node: Logical) => Variables): (node: Logical) => Variables {
  const known = new WeakMap<Logical, Variables>();
  return (node) => {
    const variables = known.get(node) ?? compute(node);
    known.set(node, variables);
    return variables;
  };
}

export function variablesAmong(...terms: (PatternTerm | undefined)[]): Set<string> {
  return new Set(terms.flatMap((term) => (term?.kind === "variable" ? [term.value] : [])));
}

/** The variables that some solution may bind. */
export const possible: (node: Logical) => Variables = remembered((node) => {
  switch (node.type) {
    case "quad":
      return variablesAmong(node.subject, node.predicate, node.object, node.graph);
    case "closure":
      return variablesAmong(node.subject, node.object, node.graph);
    case "graphs":
      return variablesAmong(node.name);
    case "values":
    case "distinct":
      return new Set(node.variables);
    case "service":
      return new Set(node.variables.map(({ local }) => local));
    case "join":
    case "union":
      return uniteAll(node.inputs.map(possible));
    case "leftJoin":
      return unite(possible(node.input), possible(node.right));
    case "extend":
      return unite(possible(node.input), [node.variable]);
    case "unfold":
      return unite(possible(node.input), node.variables);
    case "group":
      return new Set([...node.keys, ...node.aggregates.map(({ variable }) => variable)]);
    case "eachGraph":
      return unite(possible(node.input), [node.graph]);
    case "minus":
    case "orderBy":
    case "slice":
      return possible(node.input);
  }
});

/** The variables that every solution binds. */
export const certain: (node: Logical) => Variables = remembered((node) => {
  switch (node.type) {
    case "quad":
    case "closure":
    case "graphs":
      return possible(node);
    case "values":
      return new Set(node.variables.filter((_, at) => node.solutions.every((solution) => solution[at] !== null)));
    case "service":
      return NONE;
    case "join":
      return uniteAll([...node.inputs.map(certain), common(node.conditions.flatMap(boundBy), possible(node))]);
    case "union":
      return node.inputs.map(certain).reduce((all, branch) => common(all, branch), possible(node));
    case "extend": {
      const below = certain(node.input);
      return cannotFail(node.formula, below) ? unite(below, [node.variable]) : below;
    }
    case "group":
      return common(node.keys, certain(node.input));
    case "distinct":
      return common(node.variables, certain(node.input));
    case "eachGraph":
      return unite(certain(node.input), [node.graph]);
    case "leftJoin":
    case "minus":
    case "unfold":
    case "orderBy":
    case "slice":
      return certain(node.input);
  }
});

/** The variable of a condition `BOUND(?x)`. */
function boundBy({ expression }: Formula): string[] {
  return expression.type === "call" && expression.name === "bound" ? expressionVariables(expression) : [];
}

export function cannotFail({ expression }: Formula, bound: Variables): boolean {
  return expression.type === "constant" || (expression.type === "variable" && bound.has(expression.name));
}

/** The variables whose bindings can change a formula's value. */
export function readBy({ expression, tests }: Formula): Set<string> {
  const marks = new Set(tests.map(({ mark }) => mark));
  return uniteAll([without(expressionVariables(expression), marks), ...tests.map(({ pattern }) => mentioned(pattern))]);
}

/** Every variable that the node binds or reads, at any depth. */
export const mentioned: (node: Logical) => Variables = remembered((node) =>
  uniteAll([
    possible(node),
    node.type === "service" ? variablesAmong(node.endpoint) : NONE,
    ...formulasOf(node).map(readBy),
    ...childrenOf(node).map(mentioned),
  ]),
);

/**
 * The variables that must not be bound when this node starts, if it is to give what a join with it gives.
 * A filter, for one, would see them though they are out of its scope. The nodes below answer for themselves.
 */
export const hazards: (node: Logical) => Variables = remembered((node) => {
  const read = formulasOf(node).map(readBy);
  switch (node.type) {
    case "join":
      return without(uniteAll(read), uniteAll(node.inputs.map(certain)));
    case "extend":
      return without(uniteAll(read), certain(node.input));
    case "leftJoin":
    case "minus":
      return without(uniteAll([possible(node.right), ...read]), certain(node.input));
    case "group":
    case "distinct":
      return without(mentioned(node.input), certain(node));
    case "slice":
      return mentioned(node.input);
    case "quad":
    case "closure":
    case "graphs":
    case "values":
    case "service":
    case "union":
    case "unfold":
    case "orderBy":
    case "eachGraph":
      return NONE;
  }
});

/** The variables for which putting in a value, as EXISTS does, differs from joining with that value. */
export const correlations: (node: Logical) => Variables = remembered((node) => {
  const below = uniteAll(childrenOf(node).map(correlations));
  if (node.type === "eachGraph") return without(below, new Set([node.graph]));
  if (node.type === "service") return variablesAmong(node.endpoint);
  if (node.type === "closure")
    return isNullable(node) ? unite(below, variablesAmong(node.subject, node.object)) : below;
  return unite(below, hazards(node));
});

export function isNullable(closure: { readonly reflexive: boolean; readonly edgeIsNullable: boolean }): boolean {
  return closure.reflexive || closure.edgeIsNullable;
}

/** Whether the node's solutions depend on how often it is run, or on seeing all of its input at once. */
export function runsOnce(node: Logical): boolean {
  if (formulasOf(node).some(isVolatileFormula)) return true;
  return ["group", "orderBy", "distinct", "slice", "eachGraph"].includes(node.type);
}
