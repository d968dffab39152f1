import type { Prefixes } from "./prologue.ts";

export interface Term {
  /** `other` is a blank node, a bare number or boolean, or nothing for an unbound variable. */
  readonly kind: "iri" | "literal" | "other";
  readonly value: string;
  readonly language?: string;
  readonly datatype?: string;
}

const WELL_KNOWN: Prefixes = new Map([
  ["rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"],
  ["rdfs", "http://www.w3.org/2000/01/rdf-schema#"],
  ["owl", "http://www.w3.org/2002/07/owl#"],
  ["xsd", "http://www.w3.org/2001/XMLSchema#"],
]);

/** Reads a term as Tartan writes it in TSV and N-Triples, where every escape is also one of JSON. */
export function readTerm(text: string): Term {
  if (text.startsWith("<")) return { kind: "iri", value: JSON.parse(`"${text.slice(1, -1)}"`) };
  if (!text.startsWith('"')) return { kind: "other", value: text };
  const end = text.lastIndexOf('"') + 1;
  return {
    kind: "literal",
    value: JSON.parse(text.slice(0, end)),
    language: text[end] === "@" ? text.slice(end + 1) : undefined,
    datatype: text[end] === "^" ? readTerm(text.slice(end + 2)).value : undefined,
  };
}

export function abbreviate(iri: string, declared: Prefixes): string {
  for (const [prefix, namespace] of new Map([...WELL_KNOWN, ...declared])) {
    const local = iri.slice(namespace.length);
    if (iri.startsWith(namespace) && /^[\p{L}\p{N}_.-]*$/u.test(local)) return `${prefix}:${local}`;
  }
  return `<${iri}>`;
}
