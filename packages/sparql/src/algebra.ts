/**
 * The SPARQL algebra (https://www.w3.org/TR/sparql11-query/#sparqlAlgebra) as plain data that survives JSON.
 * Trees may be shared and cached, so nothing changes one in place.
 */
import type { Iri, Quad, Term } from "@tartan/rdf";

export interface Variable {
  readonly kind: "variable";
  /** Without the `?`. The variables that stand for blank nodes and intermediate values start with a dot. */
  readonly value: string;
}

/** In a pattern this is never a blank node, unless a parameter put it there. In a template it may be one. */
export type PatternTerm = Term | Variable;

export interface TriplePattern {
  readonly subject: PatternTerm;
  readonly predicate: PatternTerm;
  readonly object: PatternTerm;
}

export interface QuadPattern extends TriplePattern {
  /** Absent for the default graph. */
  readonly graph?: PatternTerm;
}

export type Path =
  | { readonly type: "link"; readonly iri: Iri }
  | { readonly type: "inverse"; readonly path: Path }
  | { readonly type: "sequence"; readonly paths: readonly Path[] }
  | { readonly type: "alternative"; readonly paths: readonly Path[] }
  | { readonly type: "zeroOrMore"; readonly path: Path }
  | { readonly type: "oneOrMore"; readonly path: Path }
  | { readonly type: "zeroOrOne"; readonly path: Path }
  /** Matches forwards unless only `inverse` has members, and backwards if `inverse` has any. */
  | { readonly type: "negated"; readonly forward: readonly Iri[]; readonly inverse: readonly Iri[] };

export type Expression =
  | { readonly type: "variable"; readonly name: string }
  | { readonly type: "constant"; readonly term: Term }
  /**
   * `name` is a lower-case built-in ("iri" for URI too, "isiri" for isURI), a function's IRI, or an operator:
   * `&&` and `||` (n-ary and flat), `!`, `=`, `!=`, `<`, `<=`, `>`, `>=`, `+`, `-`, `*`, `/`, the unary `neg` and
   * `pos`, and `in` and `notin`, whose first argument is looked for among the others.
   */
  | { readonly type: "call"; readonly name: string; readonly args: readonly Expression[] }
  | { readonly type: "exists"; readonly pattern: Pattern; readonly negated: boolean };

export type AggregateName = "count" | "sum" | "avg" | "min" | "max" | "sample" | "group_concat";

export interface Aggregate {
  readonly variable: string;
  readonly name: AggregateName;
  readonly distinct: boolean;
  /** Absent for `COUNT(*)`. `COUNT(DISTINCT *)` tells solutions apart by the variables that are not hidden. */
  readonly expression?: Expression;
  readonly separator?: string;
}

export interface OrderCondition {
  readonly expression: Expression;
  readonly descending: boolean;
}

export type Pattern =
  /** With no triples it has one solution, which binds nothing. */
  | { readonly type: "bgp"; readonly triples: readonly TriplePattern[] }
  | { readonly type: "path"; readonly subject: PatternTerm; readonly path: Path; readonly object: PatternTerm }
  | { readonly type: "join"; readonly inputs: readonly Pattern[] }
  | { readonly type: "leftJoin"; readonly left: Pattern; readonly right: Pattern; readonly condition?: Expression }
  | { readonly type: "union"; readonly inputs: readonly Pattern[] }
  | { readonly type: "minus"; readonly left: Pattern; readonly right: Pattern }
  | { readonly type: "filter"; readonly input: Pattern; readonly condition: Expression }
  | { readonly type: "extend"; readonly input: Pattern; readonly variable: string; readonly expression: Expression }
  | { readonly type: "graph"; readonly name: PatternTerm; readonly input: Pattern }
  | {
      readonly type: "values";
      readonly variables: readonly string[];
      readonly solutions: readonly (readonly (Term | null)[])[];
    }
  | {
      readonly type: "service";
      readonly endpoint: PatternTerm;
      readonly silent: boolean;
      readonly input: Pattern;
      /** The group with its braces, as SPARQL that needs no prefixes and no base. */
      readonly text: string;
    }
  /** With no keys there is one group, even of no solutions. Only the keys and the aggregates' variables remain. */
  | {
      readonly type: "group";
      readonly input: Pattern;
      readonly keys: readonly string[];
      readonly aggregates: readonly Aggregate[];
    }
  | { readonly type: "orderBy"; readonly input: Pattern; readonly keys: readonly OrderCondition[] }
  | { readonly type: "project"; readonly input: Pattern; readonly variables: readonly string[] }
  | { readonly type: "distinct"; readonly input: Pattern }
  | { readonly type: "reduced"; readonly input: Pattern }
  /** An offset of 0 is kept, since it asks for the first of several pages. */
  | { readonly type: "slice"; readonly input: Pattern; readonly offset?: number; readonly limit?: number };

export type PatternOf<Type extends Pattern["type"]> = Extract<Pattern, { type: Type }>;

/** The graphs of FROM and FROM NAMED, or of USING and USING NAMED, each without repeats. */
export interface Dataset {
  readonly default: readonly string[];
  readonly named: readonly string[];
}

/** The pattern includes the solution modifiers. That of a SELECT also includes its projection. */
export type Query = { readonly pattern: Pattern; readonly dataset?: Dataset; readonly baseIri?: string } & (
  | { readonly form: "select"; readonly variables: readonly string[] }
  | { readonly form: "ask" }
  | { readonly form: "construct"; readonly template: readonly TriplePattern[] }
  | { readonly form: "describe"; readonly terms: readonly PatternTerm[] }
);

export type SingleGraph = { readonly type: "default" } | { readonly type: "graph"; readonly iri: string };
export type GraphTarget = SingleGraph | { readonly type: "named" } | { readonly type: "all" };

export type UpdateOperation =
  /** Blank nodes have labels that are distinct within the request; the executor makes them fresh. */
  | { readonly type: "insertData"; readonly quads: readonly Quad[] }
  | { readonly type: "deleteData"; readonly quads: readonly Quad[] }
  /** DELETE/INSERT, and DELETE WHERE. */
  | {
      readonly type: "modify";
      /** The graph of WITH is already filled into both templates. */
      readonly delete: readonly QuadPattern[];
      readonly insert: readonly QuadPattern[];
      readonly pattern: Pattern;
      /** The default graph of the pattern, unless there is a dataset. The named graphs stay those of the store. */
      readonly with?: string;
      readonly dataset?: Dataset;
      readonly baseIri?: string;
    }
  | { readonly type: "load"; readonly silent: boolean; readonly source: string; readonly destination?: string }
  | { readonly type: "clear" | "drop"; readonly silent: boolean; readonly target: GraphTarget }
  | { readonly type: "create"; readonly silent: boolean; readonly graph: string }
  | {
      readonly type: "add" | "copy" | "move";
      readonly silent: boolean;
      readonly source: SingleGraph;
      readonly destination: SingleGraph;
    };

export interface Update {
  readonly operations: readonly UpdateOperation[];
}

export function variable(value: string): Variable {
  return { kind: "variable", value };
}

/** Whether the translation made this variable up. No user can write its name, and `*` leaves it out. */
export function isHiddenVariable(name: string): boolean {
  return name.startsWith(".");
}
