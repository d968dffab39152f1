import type { Expression, Pattern, PatternTerm } from "./algebra.ts";

/** The patterns directly below this one. Those inside EXISTS are reached through `patternExpressions`. */
export function childPatterns(pattern: Pattern): readonly Pattern[] {
  if ("input" in pattern) return [pattern.input];
  if ("inputs" in pattern) return pattern.inputs;
  if ("left" in pattern) return [pattern.left, pattern.right];
  return [];
}

/** A copy with each of `childPatterns` replaced. */
export function mapChildPatterns(pattern: Pattern, map: (child: Pattern) => Pattern): Pattern {
  if ("input" in pattern) return { ...pattern, input: map(pattern.input) };
  if ("inputs" in pattern) return { ...pattern, inputs: pattern.inputs.map((input) => map(input)) };
  if ("left" in pattern) return { ...pattern, left: map(pattern.left), right: map(pattern.right) };
  return pattern;
}

/** The expressions that this pattern itself evaluates. */
export function patternExpressions(pattern: Pattern): readonly Expression[] {
  switch (pattern.type) {
    case "leftJoin":
    case "filter":
      return pattern.condition ? [pattern.condition] : [];
    case "extend":
      return [pattern.expression];
    case "group":
      return pattern.aggregates.flatMap((aggregate) => aggregate.expression ?? []);
    case "orderBy":
      return pattern.keys.map((key) => key.expression);
    default:
      return [];
  }
}

export function childExpressions(expression: Expression): readonly Expression[] {
  return expression.type === "call" ? expression.args : [];
}

/** A copy with each of `childExpressions` replaced. */
export function mapChildExpressions(expression: Expression, map: (child: Expression) => Expression): Expression {
  return expression.type === "call" ? { ...expression, args: expression.args.map((arg) => map(arg)) } : expression;
}

/**
 * The variables that a solution of the pattern may bind, hidden ones included, in order of first appearance.
 * https://www.w3.org/TR/sparql11-query/#variableScope
 */
export function inScopeVariables(pattern: Pattern): string[] {
  const names = new Set<string>();
  addInScope(pattern, names);
  return [...names];
}

/** The variables whose bindings can change the expression's value, those that EXISTS can see included. */
export function expressionVariables(expression: Expression): string[] {
  const names = new Set<string>();
  addMentioned(expression, names);
  return [...names];
}

function addInScope(pattern: Pattern, names: Set<string>): void {
  if (pattern.type === "graph") addVariable(pattern.name, names);
  if (pattern.type === "minus") addInScope(pattern.left, names);
  else if (pattern.type !== "project" && pattern.type !== "group") {
    for (const child of childPatterns(pattern)) addInScope(child, names);
  }
  addOwnVariables(pattern, names);
}

function addOwnVariables(pattern: Pattern, names: Set<string>): void {
  switch (pattern.type) {
    case "bgp":
      for (const { subject, predicate, object } of pattern.triples) {
        for (const term of [subject, predicate, object]) addVariable(term, names);
      }
      break;
    case "path":
      addVariable(pattern.subject, names);
      addVariable(pattern.object, names);
      break;
    case "graph":
      addVariable(pattern.name, names);
      break;
    case "extend":
      names.add(pattern.variable);
      break;
    case "values":
    case "project":
      for (const name of pattern.variables) names.add(name);
      break;
    case "group":
      for (const name of pattern.keys) names.add(name);
      for (const aggregate of pattern.aggregates) names.add(aggregate.variable);
      break;
  }
}

function addMentioned(expression: Expression, names: Set<string>): void {
  if (expression.type === "variable") names.add(expression.name);
  if (expression.type === "exists") addVisible(expression.pattern, names);
  for (const child of childExpressions(expression)) addMentioned(child, names);
}

function addVisible(pattern: Pattern, names: Set<string>): void {
  addOwnVariables(pattern, names);
  if (pattern.type === "project") return;
  if (pattern.type === "service") addVariable(pattern.endpoint, names);
  for (const expression of patternExpressions(pattern)) addMentioned(expression, names);
  for (const child of childPatterns(pattern)) addVisible(child, names);
}

function addVariable(term: PatternTerm, names: Set<string>): void {
  if (term.kind === "variable") names.add(term.value);
}
