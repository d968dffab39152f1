import type { Closure, Formula, Logical, Quad } from "../logical/logical.ts";
import { certain, isNullable, possible, variablesAmong } from "../logical/variables.ts";
import { rangesOf } from "../rules/narrow-object-ranges.ts";
import { Feedback } from "./feedback.ts";
import { firstEdges, type Statistics } from "./statistics.ts";

export interface Estimate {
  readonly solutions: number;
  /** For each bound variable, the size of the set that its values are drawn from. */
  readonly distinct: ReadonlyMap<string, number>;
  /** After a union whose branches bind different variables: each one's share of the solutions, and its variables. */
  readonly branches?: readonly { readonly share: number; readonly distinct: ReadonlyMap<string, number> }[];
}

export const ONE: Estimate = { solutions: 1, distinct: new Map() };

/** Guesses, where no statistic helps. */
const EQUALITY_PASSES = 0.1;
const CONDITION_PASSES = 0.3;
const PATH_LENGTH = 4;
const REMOTE_SOLUTIONS = 1000;
/** Each later estimate is made once for each branch of a union. */
const MOST_BRANCHES = 4;

/**
 * The smaller set of values is taken to lie within the larger. The variables of one join tend to be correlated, so
 * beside the most selective one each counts only by its square root.
 */
export function joinedSolutions(left: Estimate, right: Estimate): number {
  if (!left.branches) return Math.max(1, pairsOf(left, right));
  return Math.max(
    1,
    left.branches.reduce((sum, { share, distinct }) => sum + share * pairsOf(left, right, distinct), 0),
  );
}

function pairsOf(left: Estimate, right: Estimate, alsoBound?: Estimate["distinct"]): number {
  let largest = 1;
  let product = 1;
  for (const [variable, values] of right.distinct) {
    const others = left.distinct.get(variable) ?? alsoBound?.get(variable);
    if (others === undefined) continue;
    const divisor = Math.max(values, Math.min(others, left.solutions), 1);
    largest = Math.max(largest, divisor);
    product *= divisor;
  }
  return (left.solutions * right.solutions) / Math.sqrt(largest * product);
}

export function joinEstimates(left: Estimate, right: Estimate, solutions = joinedSolutions(left, right)): Estimate {
  const distinct = new Map(left.distinct);
  for (const [variable, values] of right.distinct) {
    distinct.set(variable, Math.min(values, distinct.get(variable) ?? values));
  }
  return { solutions, distinct, branches: right.branches ?? left.branches };
}

export function scaled(estimate: Estimate, factor: number): Estimate {
  return { ...estimate, solutions: Math.max(1, estimate.solutions * factor) };
}

/** The share of solutions that pass. A range that a quad among `inputs` was narrowed to is counted there. */
export function selectivity({ expression }: Formula, inputs: readonly Logical[]): number {
  const narrows = (input: Logical): boolean =>
    input.type === "quad" && input.objectRanges !== undefined && rangesOf(input.object.value, expression) !== undefined;
  if (expression.type !== "call") return CONDITION_PASSES;
  if (["!=", "notin", "bound"].includes(expression.name) || inputs.some(narrows)) return 1;
  return ["=", "sameterm", "in"].includes(expression.name) ? EQUALITY_PASSES : CONDITION_PASSES;
}

export function groupCount({ solutions, distinct }: Estimate, keys: Iterable<string>): number {
  return Math.min(
    solutions,
    [...keys].reduce((groups, key) => groups * (distinct.get(key) ?? solutions), 1),
  );
}

/** Estimates a node by itself, with nothing bound beforehand. */
export class Estimator {
  readonly statistics: Statistics;
  readonly feedback: Feedback;
  private readonly known = new WeakMap<Logical, Estimate>();

  constructor(statistics: Statistics, feedback = new Feedback()) {
    this.statistics = statistics;
    this.feedback = feedback;
  }

  of(node: Logical): Estimate {
    const estimate = this.known.get(node) ?? this.compute(node);
    this.known.set(node, estimate);
    return estimate;
  }

  private compute(node: Logical): Estimate {
    const uniform = (solutions: number): Estimate => ({
      solutions,
      distinct: new Map([...certain(node)].map((variable) => [variable, solutions])),
    });
    switch (node.type) {
      case "quad":
        return this.ofQuad(node);
      case "closure":
        return this.ofClosure(node);
      case "graphs":
        return uniform(node.name.kind === "variable" ? this.statistics.graphs : 1);
      case "values":
        return uniform(node.solutions.length);
      case "service":
        return uniform(REMOTE_SOLUTIONS);
      case "join": {
        const inputs = node.inputs.map((input) => this.of(input)).sort((a, b) => a.solutions - b.solutions);
        const joined = inputs.reduce((left, right) => joinEstimates(left, right), ONE);
        return node.conditions.reduce((all, condition) => scaled(all, selectivity(condition, node.inputs)), joined);
      }
      case "union":
        return this.ofUnion(node.inputs, certain(node));
      case "leftJoin": {
        const left = this.of(node.input);
        return { ...left, solutions: Math.max(left.solutions, joinedSolutions(left, this.of(node.right))) };
      }
      case "extend": {
        const below = this.of(node.input);
        return { ...below, distinct: new Map([[node.variable, below.solutions], ...below.distinct]) };
      }
      case "unfold":
        return scaled(this.of(node.input), node.lists.length);
      case "group":
        return uniform(groupCount(this.of(node.input), node.keys));
      case "distinct":
        return uniform(groupCount(this.of(node.input), possible(node)));
      case "slice":
        return uniform(Math.min(this.of(node.input).solutions, node.limit ?? Number.POSITIVE_INFINITY));
      case "eachGraph":
        return uniform(this.of(node.input).solutions * this.statistics.graphs);
      case "minus":
      case "orderBy":
        return this.of(node.input);
    }
  }

  private ofQuad(quad: Quad): Estimate {
    const { matches, subjects, objects } = this.statistics.of(quad);
    const distinct = new Map<string, number>();
    const note = (term: Quad["graph"], values: number): void => {
      if (term?.kind === "variable") distinct.set(term.value, Math.max(1, values));
    };
    note(quad.graph, Math.min(matches, this.statistics.graphs));
    note(quad.predicate, Math.min(matches, this.statistics.predicates));
    note(quad.object, Math.min(matches, objects));
    // A range keeps a share of any set of subjects, where a constant object names the set.
    note(quad.subject, quad.objectRanges ? subjects : Math.min(matches, subjects));
    return { solutions: matches, distinct };
  }

  private ofClosure(closure: Closure): Estimate {
    const edge = this.of(closure.edge);
    const ends = [...variablesAmong(closure.subject, closure.object)];
    const endsOfEdge = (name: string): number => edge.distinct.get(name) ?? edge.solutions;
    if (ends.length < 2) {
      const origins = endsOfEdge(closure.subject.kind === "variable" ? closure.to : closure.from);
      const first = firstEdges(closure)?.reduce((sum, quad) => sum + this.statistics.of(quad).matches, 0);
      const guess =
        first === undefined
          ? PATH_LENGTH * Math.sqrt(edge.solutions) + edge.solutions / origins
          : 1 + first * PATH_LENGTH;
      const reach = Math.min(edge.solutions + 1, guess);
      return { solutions: ends.length === 0 ? 1 : reach, distinct: new Map(ends.map((end) => [end, reach])) };
    }
    if (isNullable(closure)) {
      const nodes = Math.max(1, this.statistics.quads / 2);
      return { solutions: nodes * PATH_LENGTH, distinct: new Map(ends.map((end) => [end, nodes])) };
    }
    const distinct = new Map([
      [ends[0], endsOfEdge(closure.from)],
      [ends[1], endsOfEdge(closure.to)],
    ]);
    return { solutions: edge.solutions * PATH_LENGTH, distinct };
  }

  private ofUnion(inputs: readonly Logical[], variables: Iterable<string>): Estimate {
    const branches = inputs.map((input) => this.of(input));
    const sum = (part: (branch: Estimate) => number): number => branches.reduce((all, each) => all + part(each), 0);
    const valuesOf = (variable: string): number => sum((branch) => branch.distinct.get(variable) ?? branch.solutions);
    const solutions = sum((branch) => branch.solutions);
    const distinct = new Map([...variables].map((variable) => [variable, valuesOf(variable)]));
    const differ = branches.length <= MOST_BRANCHES && branches.some((each) => each.distinct.size > distinct.size);
    if (!differ || solutions === 0) return { solutions, distinct };
    return { solutions, distinct, branches: branches.map((each) => ({ ...each, share: each.solutions / solutions })) };
  }
}
