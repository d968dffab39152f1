/** https://www.w3.org/TR/sparql11-query/#sparqlAlgebraEval, bottom up, with nested loops and no index. */
import { type BlankNode, sameTerm, type Term } from "@tartan/rdf";
import { booleanLiteral } from "@tartan/rdf/xsd";
import {
  type Expression,
  isHiddenVariable,
  type Pattern,
  type PatternOf,
  type PatternTerm,
  type TriplePattern,
} from "@tartan/sparql/algebra";
import { compareOrderKeys, effectiveBooleanValue, orderKey } from "@tartan/sparql/expression";
import { expressionVariables, mapChildExpressions } from "@tartan/sparql/traverse";
import { aggregate, integer } from "./aggregates.ts";
import { type Graphs, keyOf, type Solution, solutionKey, type Triple, unique } from "./dataset.ts";
import { pathPairs } from "./paths.ts";
import { blankNodeScope, type Run } from "./run.ts";

export interface Scope {
  readonly run: Run;
  readonly graphs: Graphs;
  readonly active: readonly Triple[];
  /** What EXISTS has substituted. These variables act as constants, and no solution binds them. */
  readonly outer: Solution;
}

/** A sequence of solutions, in which those of one inner list may come in any order. */
export type Ties = Solution[][];

const STEPS_PER_SOLUTION = 20;
const UNIT: Solution = new Map();
const blankNodesOf = new WeakMap<Solution, (label?: string) => BlankNode>();

export function evaluate(pattern: Pattern, scope: Scope): Solution[] {
  const solutions = solutionsOf(pattern, scope);
  scope.run.spend(solutions.length * STEPS_PER_SOLUTION + scope.active.length);
  return solutions;
}

function solutionsOf(pattern: Pattern, scope: Scope): Solution[] {
  switch (pattern.type) {
    case "bgp":
      return joinAll(
        pattern.triples.map((triple) => matchTriple(triple, scope)),
        scope,
      );
    case "path": {
      const ends = [pattern.subject, pattern.object];
      const [from, to] = ends.map((end) => constantOf(end, scope));
      return pathPairs(scope.active, from, pattern.path, to).flatMap((pair) => match(ends, pair, scope));
    }
    case "join":
      return joinAll(
        pattern.inputs.map((input) => evaluate(input, scope)),
        scope,
      );
    case "leftJoin": {
      const right = evaluate(pattern.right, scope);
      return evaluate(pattern.left, scope).flatMap((left) => {
        const matches = join([left], right).filter(
          (merged) => !pattern.condition || holds(pattern.condition, merged, scope),
        );
        return matches.length > 0 ? matches : [left];
      });
    }
    case "union":
      return pattern.inputs.flatMap((input) => evaluate(input, scope));
    case "minus": {
      expectInner(expressionVariables({ type: "exists", pattern: pattern.right, negated: false }), scope);
      const right = evaluate(pattern.right, scope);
      const removes = (left: Solution, other: Solution): boolean =>
        compatible(left, other) && [...left.keys()].some((name) => other.has(name));
      return evaluate(pattern.left, scope).filter((left) => !right.some((other) => removes(left, other)));
    }
    case "filter":
      return evaluate(pattern.input, scope).filter((solution) => holds(pattern.condition, solution, scope));
    case "extend":
      expectInner([pattern.variable], scope);
      return evaluate(pattern.input, scope).map((solution) => extend(solution, pattern, scope));
    case "graph":
      return scope.graphs.named.flatMap(({ name, triples }) =>
        match([pattern.name], [name], scope).flatMap((named) =>
          join(evaluate(pattern.input, { ...scope, active: triples }), [named]),
        ),
      );
    case "values":
      expectInner(pattern.variables, scope);
      return pattern.solutions.map((terms) => solutionOf(pattern.variables, terms));
    case "group":
      return group(pattern, scope);
    case "service":
      throw new Error("The naive evaluator does not call services");
    default:
      return sequence(pattern, scope).flat();
  }
}

/** The solution modifiers of one query level, in the order in which they nest. */
export function sequence(pattern: Pattern, scope: Scope): Ties {
  switch (pattern.type) {
    case "slice":
      return slice(sequence(pattern.input, scope), pattern, scope);
    case "reduced":
      scope.run.choose("how many duplicates REDUCED keeps");
      return sequence(pattern.input, scope);
    case "distinct": {
      const ties = sequence(pattern.input, scope);
      const firsts = new Set(unique(ties.flat(), solutionKey));
      return ties.map((tie) => tie.filter((solution) => firsts.has(solution)));
    }
    case "project": {
      const project = (solution: Solution): Solution =>
        solutionOf(
          pattern.variables,
          pattern.variables.map((name) => solution.get(name)),
        );
      const inner = { ...scope, outer: project(scope.outer) };
      const ties = pattern.input.type === "orderBy" ? sort(pattern.input, inner) : [evaluate(pattern.input, inner)];
      return ties.map((tie) => tie.map(project));
    }
    case "orderBy":
      return sort(pattern, scope);
    default:
      return [evaluate(pattern, scope)];
  }
}

function sort({ input, keys }: PatternOf<"orderBy">, scope: Scope): Ties {
  const keyed = evaluate(input, scope).map((solution) => ({
    solution,
    terms: keys.map((key) => compute(key.expression, solution, scope)),
  }));
  const compare = (left: (typeof keyed)[number], right: (typeof keyed)[number]): number => {
    for (const [index, { descending }] of keys.entries()) {
      const [a, b] = [left.terms[index], right.terms[index]];
      const order = compareOrderKeys(orderKey(a), orderKey(b));
      if (order !== 0 && a?.kind === "blank" && b?.kind === "blank") scope.run.choose("the order of blank nodes");
      if (order !== 0) return descending ? -order : order;
    }
    return 0;
  };
  const ties: Ties = [];
  for (const [index, each] of keyed.sort(compare).entries()) {
    if (index === 0 || compare(keyed[index - 1], each) !== 0) ties.push([]);
    ties[ties.length - 1].push(each.solution);
  }
  return ties;
}

function slice(ties: Ties, { offset = 0, limit = Infinity }: PatternOf<"slice">, { run }: Scope): Ties {
  let position = 0;
  return ties.map((tie) => {
    const kept = tie.filter((_, index) => position + index >= offset && position + index < offset + limit);
    position += tie.length;
    const cut = kept.length > 0 && kept.length < tie.length;
    if (cut && unique(tie, solutionKey).length > 1) run.choose("which of the tied solutions a slice keeps");
    return kept;
  });
}

function group({ input, keys, aggregates }: PatternOf<"group">, scope: Scope): Solution[] {
  const groups = new Map<string, Solution[]>(keys.length === 0 ? [["", []]] : []);
  for (const solution of evaluate(input, scope)) {
    const key = keyOf(keys.map((name) => solution.get(name)));
    groups.set(key, [...(groups.get(key) ?? []), solution]);
  }
  const visible = (solution: Solution): string =>
    solutionKey(new Map([...solution].filter(([name]) => !isHiddenVariable(name))));
  return [...groups.values()].map((members) => {
    const results = aggregates.map((each) => {
      const { expression } = each;
      if (!expression) return integer((each.distinct ? unique(members, visible) : members).length);
      return aggregate(
        each,
        members.map((member) => compute(expression, member, scope)),
        scope.run,
      );
    });
    const names = [...keys, ...aggregates.map((each) => each.variable)];
    return solutionOf(names, [...keys.map((name) => members[0].get(name)), ...results]);
  });
}

/** A solution keeps the labels of BNODE as it is extended. */
function extend(solution: Solution, { variable, expression }: PatternOf<"extend">, scope: Scope): Solution {
  const blanks = blankNodesOf.get(solution) ?? blankNodeScope();
  const term = compute(expression, solution, scope, blanks);
  const extended = new Map(term ? [...solution, [variable, term]] : solution);
  blankNodesOf.set(extended, blanks);
  return extended;
}

function compute(
  expression: Expression,
  solution: Solution,
  scope: Scope,
  blanks = blankNodeScope(),
): Term | undefined {
  const visible = new Map([...scope.outer, ...solution]);
  const decide = (part: Expression): Expression => {
    if (part.type !== "exists") return mapChildExpressions(part, decide);
    const found = evaluate(part.pattern, { ...scope, outer: visible }).length > 0;
    return { type: "constant", term: booleanLiteral(found !== part.negated) };
  };
  return scope.run.evaluate(decide(expression), (name) => visible.get(name), blanks);
}

function holds(condition: Expression, solution: Solution, scope: Scope): boolean {
  return effectiveBooleanValue(compute(condition, solution, scope)) === true;
}

function expectInner(names: readonly string[], { outer, run }: Scope): void {
  if (names.some((name) => outer.has(name))) run.choose("how EXISTS substitutes into BIND, VALUES and MINUS");
}

function constantOf(term: PatternTerm, { outer }: Scope): Term | undefined {
  return term.kind === "variable" ? outer.get(term.value) : term;
}

function matchTriple({ subject, predicate, object }: TriplePattern, scope: Scope): Solution[] {
  return scope.active.flatMap((triple) =>
    match([subject, predicate, object], [triple.subject, triple.predicate, triple.object], scope),
  );
}

/** The one solution that makes the pattern terms equal to the terms, or none. */
function match(patterns: readonly PatternTerm[], terms: readonly Term[], scope: Scope): Solution[] {
  const solution = new Map<string, Term>();
  for (const [index, pattern] of patterns.entries()) {
    const required = constantOf(pattern, scope) ?? solution.get(pattern.value);
    if (!required) solution.set(pattern.value, terms[index]);
    else if (!sameTerm(required, terms[index])) return [];
  }
  return [solution];
}

function joinAll(inputs: readonly Solution[][], { run }: Scope): Solution[] {
  return inputs.reduce(
    (left, right) => {
      run.spend(left.length * right.length);
      return join(left, right);
    },
    [UNIT],
  );
}

function join(left: readonly Solution[], right: readonly Solution[]): Solution[] {
  return left.flatMap((a) => right.filter((b) => compatible(a, b)).map((b) => new Map([...a, ...b])));
}

function compatible(left: Solution, right: Solution): boolean {
  for (const [name, term] of left) if (!sameTerm(term, right.get(name) ?? term)) return false;
  return true;
}

function solutionOf(names: readonly string[], terms: readonly (Term | null | undefined)[]): Solution {
  return new Map(terms.flatMap((term, index) => (term ? [[names[index], term] as const] : [])));
}
