import { Readable } from "node:stream";
import { Parser, type Quad, type Term } from "n3";
import { RdfXmlParser } from "rdfxml-streaming-parser";
import { distinct, type Line } from "./table.ts";

// Expected and actual answers are both read by libraries, so a fault in Tartan's readers cannot cancel itself out.

export const XSD = "http://www.w3.org/2001/XMLSchema#";

export const MEDIA_TYPES = {
  nt: "application/n-triples",
  nq: "application/n-quads",
  ttl: "text/turtle",
  trig: "application/trig",
  rdf: "application/rdf+xml",
  srx: "application/sparql-results+xml",
  srj: "application/sparql-results+json",
  tsv: "text/tab-separated-values",
  csv: "text/csv",
} as const;

export interface Document {
  /** Its base IRI. */
  readonly iri: string;
  /** Without parameters. */
  readonly mediaType: string;
  readonly bytes: Buffer;
}

export function mediaTypeOf(name: string): string {
  const extension = name.slice(name.lastIndexOf(".") + 1);
  return Object.entries(MEDIA_TYPES).find(([known]) => known === extension)?.[1] ?? "text/plain";
}

/** Equal terms, and only those, have equal spellings. */
export function spell(term: Term): string {
  if (term.termType === "NamedNode") return `<${term.value}>`;
  if (term.termType === "BlankNode") return `_:${term.value}`;
  if (term.termType !== "Literal") return term.termType;
  const suffix = term.language ? `@${term.language.toLowerCase()}` : `^^<${term.datatype.value}>`;
  return JSON.stringify(term.value) + suffix;
}

export async function readQuads({ iri, mediaType, bytes }: Document): Promise<Quad[]> {
  const text = bytes.toString();
  if (mediaType !== MEDIA_TYPES.rdf) return new Parser({ format: mediaType, baseIRI: iri }).parse(text);
  return Readable.from(new RdfXmlParser({ baseIRI: iri }).import(Readable.from(text)) as Readable).toArray();
}

/** The set of a document's quads, moved to `graph` if that is given. */
export async function readDataset(document: Document, graph?: string): Promise<Line[]> {
  const lines = (await readQuads(document)).map((quad) => [
    spell(quad.subject),
    spell(quad.predicate),
    spell(quad.object),
    graph === undefined ? spell(quad.graph) : `<${graph}>`,
  ]);
  return distinct(lines);
}
