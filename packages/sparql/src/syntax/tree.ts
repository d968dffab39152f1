/** The tree that sparqljs builds, as our repairs leave it. `at` is the index of a token, for messages. */
import type { Iri, Literal } from "@tartan/rdf";
import type { AggregateName } from "../algebra.ts";

export interface VariableNode {
  readonly kind: "variable";
  readonly value: string;
  readonly at: number;
}

export interface BlankNodeNode {
  readonly kind: "blank";
  readonly value: string;
  readonly at: number;
}

export type TermNode = Iri | Literal | VariableNode | BlankNodeNode;

export type PathNode =
  | Iri
  | {
      readonly kind?: undefined;
      readonly pathType: "|" | "/" | "^" | "*" | "+" | "?" | "!";
      readonly items: PathNode[];
    };

export interface TripleNode<Predicate = Iri | VariableNode> {
  readonly subject: TermNode;
  readonly predicate: Predicate;
  readonly object: TermNode;
}

export interface AggregateNode {
  readonly type: "aggregate";
  readonly aggregation: AggregateName;
  readonly distinct: boolean;
  /** Absent for `*`. */
  readonly expression?: ExpressionNode;
  readonly separator?: string;
  readonly at: number;
}

export type ExpressionNode =
  | Iri
  | Literal
  | VariableNode
  | AggregateNode
  | { readonly type: "operation"; readonly operator: string; readonly args: ExpressionNode[] }
  | { readonly type: "functionCall"; readonly function: Iri; readonly args: ExpressionNode[] }
  | { readonly type: "exists"; readonly negated: boolean; readonly patterns: PatternNode[] };

export interface ValuesNode {
  readonly variables: VariableNode[];
  /** UNDEF is `undefined`. */
  readonly solutions: (Iri | Literal | undefined)[][];
}

export interface ServiceNode {
  readonly type: "service";
  readonly name: Iri | VariableNode;
  readonly silent: boolean;
  readonly patterns: PatternNode[];
  /** The tokens of the two braces. */
  readonly first: number;
  readonly last: number;
}

export type PatternNode =
  | { readonly type: "bgp"; readonly triples: TripleNode<PathNode | VariableNode>[] }
  | { readonly type: "group" | "optional" | "minus" | "union"; readonly patterns: PatternNode[] }
  | { readonly type: "graph"; readonly name: Iri | VariableNode; readonly patterns: PatternNode[] }
  | { readonly type: "filter"; readonly expression: ExpressionNode }
  | { readonly type: "bind"; readonly variable: VariableNode; readonly expression: ExpressionNode }
  | { readonly type: "values"; readonly values: ValuesNode }
  | ServiceNode
  | SelectNode;

export interface DatasetNode {
  readonly default: Iri[];
  readonly named: Iri[];
}

export interface QueryBody {
  readonly type: "query";
  readonly from?: DatasetNode;
  readonly where?: PatternNode[];
  readonly group?: { readonly expression: ExpressionNode; readonly variable?: VariableNode }[];
  readonly having?: ExpressionNode[];
  readonly order?: { readonly expression: ExpressionNode; readonly descending?: boolean }[];
  readonly limit?: number;
  readonly offset?: number;
  readonly values?: ValuesNode;
}

export type SelectItem = VariableNode | { readonly expression: ExpressionNode; readonly variable: VariableNode };

export interface SelectNode extends QueryBody {
  readonly queryType: "SELECT";
  /** Absent for `*`. */
  readonly items?: SelectItem[];
  readonly distinct?: boolean;
  readonly reduced?: boolean;
  readonly at: number;
}

export type QueryNode =
  | SelectNode
  | (QueryBody & { readonly queryType: "ASK" })
  | (QueryBody & { readonly queryType: "CONSTRUCT"; readonly template?: TripleNode[] })
  /** `*` is a single object that is no term. */
  | (QueryBody & { readonly queryType: "DESCRIBE"; readonly variables: (Iri | VariableNode | { kind?: undefined })[] });

export interface QuadsNode {
  readonly name?: Iri | VariableNode;
  readonly triples: TripleNode[];
}

export interface GraphNode {
  readonly name?: Iri;
  readonly named?: boolean;
  readonly all?: boolean;
}

export type OperationNode = { readonly at: number; readonly baseIri?: string } & (
  | { readonly type: "insert"; readonly insert: QuadsNode[] }
  | { readonly type: "delete" | "deletewhere"; readonly delete: QuadsNode[] }
  | {
      readonly type: "insertdelete";
      readonly graph?: Iri;
      readonly delete: QuadsNode[];
      readonly insert: QuadsNode[];
      readonly using?: DatasetNode;
      readonly where: PatternNode[];
    }
  | { readonly type: "load"; readonly silent: boolean; readonly source: Iri; readonly destination?: Iri }
  | { readonly type: "clear" | "drop"; readonly silent: boolean; readonly graph: GraphNode }
  | { readonly type: "create"; readonly silent: boolean; readonly graph: { readonly name: Iri } }
  | {
      readonly type: "add" | "copy" | "move";
      readonly silent: boolean;
      readonly source: GraphNode;
      readonly destination: GraphNode;
    }
);

export type RequestNode = { readonly baseIri?: string } & (
  | QueryNode
  | { readonly type: "update"; readonly updates: OperationNode[] }
);
