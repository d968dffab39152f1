import type * as RDF from "@rdfjs/types";
import type { RdfFormat } from "./load.ts";

/** The terms of one solution, by variable name. An unbound variable is absent. */
export type Solution = Readonly<Record<string, RDF.NamedNode | RDF.BlankNode | RDF.Literal | undefined>>;

/** The answer to a query of any form. Read a stream to its end or leave its loop: until then the query runs. */
export type QueryResult =
  | { readonly form: "select"; readonly variables: readonly string[]; readonly solutions: AsyncIterable<Solution> }
  | { readonly form: "ask"; readonly truth: boolean }
  | { readonly form: "graph"; readonly quads: AsyncIterable<RDF.Quad> };

export type ResultFormat = "json" | "xml" | "csv" | "tsv" | RdfFormat;

export interface Explanation {
  /** The plan as an indented tree. */
  readonly text: string;
  /** The same plan as data. */
  readonly plan: unknown;
}
