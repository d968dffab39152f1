import type { Aggregate, IdRange, SortKey, ValueSpan } from "@tartan/engine/plan";
import type { Term } from "@tartan/rdf";
import type { AggregateName, Expression, PatternTerm } from "@tartan/sparql/algebra";

/** An expression whose EXISTS tests have been taken out, and replaced by the variables that they mark. */
export interface Formula {
  readonly expression: Expression;
  readonly tests: readonly { readonly mark: string; readonly pattern: Logical }[];
}

export interface Quad {
  readonly type: "quad";
  readonly subject: PatternTerm;
  readonly predicate: PatternTerm;
  readonly object: PatternTerm;
  /** Absent for the default graph. */
  readonly graph?: PatternTerm;
  /** A filter above passes only objects in these ranges. */
  readonly objectRanges?: readonly IdRange[];
  /** Of the dictionary's typed literals it passes only those in this span, and of the plain strings only this one. */
  readonly objectValues?: ValueSpan;
  readonly objectString?: Term;
  /** Nothing reads its object or counts its repeats. Only the cost depends on this. */
  readonly asksOutline?: boolean;
}

/** The paths `*`, `+` and `?`. */
export interface Closure {
  readonly type: "closure";
  readonly subject: PatternTerm;
  readonly object: PatternTerm;
  readonly graph?: PatternTerm;
  readonly reflexive: boolean;
  readonly repeats: boolean;
  /** One edge, between the variables `from` and `to`. */
  readonly edge: Logical;
  readonly from: string;
  readonly to: string;
  /** Whether a single edge can have length zero. */
  readonly edgeIsNullable: boolean;
}

/** A query's own has only keys. The rest is for its pages, and is as in the `sort` step. */
export interface OrderBy {
  readonly type: "orderBy";
  readonly input: Logical;
  readonly keys: readonly SortKey[];
  readonly ties?: readonly string[];
  readonly limit?: number;
  readonly within?: readonly string[];
  /** Nothing asks for this order, so it is kept only where it costs little. */
  readonly isOptional?: boolean;
}

export interface LogicalAggregate extends Omit<Aggregate, "name"> {
  readonly name: AggregateName;
}

/**
 * The algebra with its scopes resolved. The graph is part of each quad, and the variables that a subquery hides
 * have names of their own, so neither GRAPH nor projection is left.
 */
export type Logical =
  | Quad
  | Closure
  | { readonly type: "graphs"; readonly name: PatternTerm }
  | {
      readonly type: "values";
      readonly variables: readonly string[];
      readonly solutions: readonly (readonly (Term | null)[])[];
    }
  | {
      readonly type: "service";
      readonly endpoint: PatternTerm;
      readonly silent: boolean;
      readonly text: string;
      readonly variables: readonly { readonly remote: string; readonly local: string }[];
    }
  /** With no inputs it has one solution. A filter is a join of one input. */
  | { readonly type: "join"; readonly inputs: readonly Logical[]; readonly conditions: readonly Formula[] }
  | { readonly type: "union"; readonly inputs: readonly Logical[] }
  | {
      readonly type: "leftJoin";
      readonly input: Logical;
      readonly right: Logical;
      readonly conditions: readonly Formula[];
    }
  /** Sharing only the variable of the active graph does not make two solutions overlap. */
  | { readonly type: "minus"; readonly input: Logical; readonly right: Logical; readonly graph?: string }
  | {
      readonly type: "extend";
      readonly input: Logical;
      readonly variable: string;
      readonly formula: Formula;
      readonly blankScope?: string;
    }
  | {
      readonly type: "group";
      readonly input: Logical;
      readonly keys: readonly string[];
      readonly aggregates: readonly LogicalAggregate[];
    }
  | OrderBy
  | { readonly type: "distinct"; readonly input: Logical; readonly variables: readonly string[] }
  | { readonly type: "slice"; readonly input: Logical; readonly offset?: number; readonly limit?: number }
  /** Repeats each solution once for each list, with the variables bound to the values of its expressions. */
  | {
      readonly type: "unfold";
      readonly input: Logical;
      readonly variables: readonly string[];
      readonly lists: readonly (readonly Expression[])[];
    }
  /** Evaluates its input once for each named graph. */
  | { readonly type: "eachGraph"; readonly input: Logical; readonly graph: string };

export type LogicalOf<Type extends Logical["type"]> = Extract<Logical, { type: Type }>;

export function join(inputs: readonly Logical[], conditions: readonly Formula[] = []): Logical {
  return inputs.length === 1 && conditions.length === 0 ? inputs[0] : { type: "join", inputs, conditions };
}

export function formula(expression: Expression): Formula {
  return { expression, tests: [] };
}

export function extend(input: Logical, variable: string, expression: Expression): Logical {
  return { type: "extend", input, variable, formula: formula(expression) };
}

export function call(name: string, ...args: Expression[]): Expression {
  return { type: "call", name, args };
}

export function read(name: string): Expression {
  return { type: "variable", name };
}

export function expressionOf(term: PatternTerm): Expression {
  return term.kind === "variable" ? read(term.value) : { type: "constant", term };
}

export function formulasOf(node: Logical): readonly Formula[] {
  if (node.type === "extend") return [node.formula];
  return "conditions" in node ? node.conditions : [];
}

/** A copy with each node directly below replaced, the patterns of EXISTS and the edges of paths included. */
export function mapChildren(node: Logical, change: (child: Logical) => Logical): Logical {
  const changeTests = (each: Formula): Formula =>
    each.tests.length === 0
      ? each
      : { ...each, tests: each.tests.map(({ mark, pattern }) => ({ mark, pattern: change(pattern) })) };
  let copy = node;
  if ("input" in copy) copy = { ...copy, input: change(copy.input) };
  if ("right" in copy) copy = { ...copy, right: change(copy.right) };
  if ("inputs" in copy) copy = { ...copy, inputs: copy.inputs.map((input) => change(input)) };
  if ("edge" in copy) copy = { ...copy, edge: change(copy.edge) };
  if ("conditions" in copy) copy = { ...copy, conditions: copy.conditions.map(changeTests) };
  if ("formula" in copy) copy = { ...copy, formula: changeTests(copy.formula) };
  return copy;
}

export function childrenOf(node: Logical): Logical[] {
  const children: Logical[] = [];
  mapChildren(node, (child) => {
    children.push(child);
    return child;
  });
  return children;
}

export function* descendants(root: Logical): Iterable<Logical> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    for (const child of childrenOf(node)) pending.push(child);
  }
}

/** Makes up variables. Their names start with a dot, which no user's can. */
export class Names {
  private count = 0;

  fresh(hint: string): string {
    return `.${hint}#${++this.count}`;
  }
}
