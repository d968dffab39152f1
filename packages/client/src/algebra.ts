import type * as RDF from "@rdfjs/types";

/** An RDF/JS term or variable, or a variable written as `"?name"`. */
export type PatternTerm = RDF.Term | `?${string}`;

export type Operator = "=" | "!=" | "<" | "<=" | ">" | ">=";

/** True or false of a graph. A comparison that SPARQL would call an error is false. */
export type Condition =
  | readonly [PatternTerm, Operator, PatternTerm]
  | { readonly and: readonly Condition[] }
  | { readonly or: readonly Condition[] }
  | { readonly not: Condition };

type BinaryOperation = "join" | "leftJoin" | "union" | "intersection" | "difference";

/** The structure of a GraphExpression, as plain data. */
export type Operation =
  | { readonly kind: "pattern"; readonly terms: readonly [PatternTerm, PatternTerm, PatternTerm] }
  | { readonly kind: "select"; readonly input: Operation; readonly condition: Condition }
  | { readonly kind: "project"; readonly input: Operation; readonly variables: readonly PatternTerm[] }
  | { readonly kind: BinaryOperation; readonly left: Operation; readonly right: Operation };

/** An expression of big3store's algebra, whose value is a set of graphs. Begin one with `pattern`. */
export class GraphExpression {
  readonly operation: Operation;

  constructor(operation: Operation) {
    this.operation = operation;
  }

  /** The graphs that meet the condition. */
  select(condition: Condition): GraphExpression {
    return new GraphExpression({ kind: "select", input: this.operation, condition });
  }

  /** Each graph, cut down to the triples whose patterns use no variables but these. */
  project(...variables: (RDF.Variable | `?${string}`)[]): GraphExpression {
    return new GraphExpression({ kind: "project", input: this.operation, variables });
  }

  /** The union of each graph with each of the other's that agrees with it on their common variables. */
  join(other: GraphExpression): GraphExpression {
    return this.#with("join", other);
  }

  /** As `join`, and also each graph that agrees with none of the other's. */
  leftJoin(other: GraphExpression): GraphExpression {
    return this.#with("leftJoin", other);
  }

  union(other: GraphExpression): GraphExpression {
    return this.#with("union", other);
  }

  /** The graphs that have the same triples as one of the other's. */
  intersection(other: GraphExpression): GraphExpression {
    return this.#with("intersection", other);
  }

  /** The graphs that have the same triples as none of the other's. */
  difference(other: GraphExpression): GraphExpression {
    return this.#with("difference", other);
  }

  #with(kind: BinaryOperation, other: GraphExpression): GraphExpression {
    return new GraphExpression({ kind, left: this.operation, right: other.operation });
  }
}

/** One graph for each triple that matches. */
export function pattern(subject: PatternTerm, predicate: PatternTerm, object: PatternTerm): GraphExpression {
  return new GraphExpression({ kind: "pattern", terms: [subject, predicate, object] });
}
