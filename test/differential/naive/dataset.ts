import { type Iri, iri, type Quad, type Term, termText } from "@tartan/rdf";
import type { Dataset } from "@tartan/sparql/algebra";

export type Solution = ReadonlyMap<string, Term>;
export type Triple = Omit<Quad, "graph">;

export interface Graphs {
  readonly default: readonly Triple[];
  readonly named: readonly { readonly name: Iri; readonly triples: readonly Triple[] }[];
}

export function keyOf(terms: readonly (Term | undefined)[]): string {
  return terms.map((term) => (term ? termText(term) : "")).join(" ");
}

export function solutionKey(solution: Solution): string {
  return [...solution]
    .map(([name, term]) => `?${name}=${termText(term)}`)
    .sort()
    .join(" ");
}

export function quadKey({ subject, predicate, object, graph }: Quad): string {
  return keyOf([subject, predicate, object, graph]);
}

/** The first of the items with each key. */
export function unique<Item>(items: readonly Item[], key: (item: Item) => string): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(key(item)).size);
}

/** The RDF dataset that a request sees. A graph of the store exists when it holds a quad. */
export function graphsOf(quads: readonly Quad[], dataset?: Dataset, unionDefaultGraph = false): Graphs {
  const union = (names: readonly (string | undefined)[]): Triple[] =>
    unique(
      quads.filter((quad) => names.includes(quad.graph?.value)).map(({ graph: _, ...triple }) => triple),
      quadKey,
    );
  const names = dataset?.named ?? [...new Set(quads.flatMap((quad) => quad.graph?.value ?? []))];
  return {
    default: union(dataset?.default ?? [undefined, ...(unionDefaultGraph ? names : [])]),
    named: names.map((name) => ({ name: iri(name), triples: union([name]) })),
  };
}
