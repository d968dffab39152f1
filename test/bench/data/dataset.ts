import type { Random } from "./random.ts";
import type { Roles } from "./roles.ts";

export interface Query {
  readonly name: string;
  /** What it exercises, such as `star` or `cycle`. */
  readonly kind: string;
  readonly text: string;
  /** Whether engines may rightly choose different solutions, so that only their number can be compared. */
  readonly arbitrary: boolean;
}

export interface Dataset {
  /** With the size, as in `lubm-5M`. */
  readonly name: string;
  /** Names its files and stores, and changes when their content would. */
  readonly key: string;
  readonly files: readonly string[];
  readonly queries: readonly Query[];
  /** Empty unless its terms have been given roles. */
  readonly survey: readonly Query[];
  /** Runs once after the load. */
  readonly update?: string;
}

export interface GeneratedDataset extends Dataset {
  readonly triples: number;
  /** A lookup of one node that exists, a different one each time. */
  pointQuery(random: Random): string;
  /** The same for so many nodes at once, with only the number of solutions as its answer. */
  lookupsQuery(random: Random, nodes: number): string;
}

/** Takes the terms of a triple as N-Triples has them. */
export type Emit = (subject: string, predicate: string, object: string) => void;

export interface Generator {
  /** Raise it with any change to the triples, or cached files will be used. */
  readonly version: number;
  readonly queries: readonly Query[];
  readonly roles: Roles;
  /** Emits about `size` distinct triples. */
  generate(size: number, random: Random, emit: Emit): void;
  anyNode(size: number, random: Random): string;
  /** What a lookup selects, and its pattern after the subject. */
  readonly lookup: { readonly variables: string; readonly pattern: string };
}

export function isGenerated(dataset: Dataset): dataset is GeneratedDataset {
  return "pointQuery" in dataset;
}

/** Makes queries from `name: [kind, text]`. Each ORDER BY must be total. */
export function querySet(prefixes: string, table: Readonly<Record<string, readonly [string, string]>>): Query[] {
  return Object.entries(table).map(([name, [kind, text]]) => ({
    name,
    kind,
    text: prefixes + text,
    arbitrary: text.includes("LIMIT") && !text.includes("ORDER BY"),
  }));
}
