/** https://www.w3.org/TR/sparql11-query/#func-rdfTerms, and the other functions that take terms of any kind. */
import {
  iri,
  isWritableIri,
  type Literal,
  languageLiteral,
  literal,
  RDF_LANG_STRING,
  resolveIri,
  type Term,
  XSD,
} from "@tartan/rdf";
import { contains } from "../regex/character-set.ts";
import { NAME_CHARACTERS, NAME_START_CHARACTERS } from "../regex/named-sets.ts";
import { castToString } from "./casts.ts";
import type { Environment, Result } from "./definition.ts";
import { isSimpleString } from "./value.ts";

const LANGUAGE_TAG = /^[a-zA-Z]+(?:-[a-zA-Z0-9]+)*$/;
const XSD_ANY_URI = `${XSD}anyURI`;

export function toIri(term: Term, baseIri: string | undefined): Result {
  if (term.kind === "iri") return term;
  const resolved = isSimpleString(term) && isWritableIri(term.value) ? resolveIri(term.value, baseIri) : undefined;
  return resolved === undefined ? undefined : iri(resolved);
}

export function resolveUri([reference, base]: readonly Term[], { baseIri }: Environment): Result {
  const resolve = (term: Term, against: string | undefined): string | undefined =>
    toIri(term.kind === "literal" && term.datatype === XSD_ANY_URI ? literal(term.value) : term, against)?.value;
  const resolved = resolve(reference, base ? resolve(base, baseIri) : baseIri);
  return resolved === undefined ? undefined : literal(resolved, XSD_ANY_URI);
}

export function bnode([label]: readonly Term[], environment: Environment): Result {
  if (!label) return environment.blankNode();
  return isSimpleString(label) ? environment.blankNode(label.value) : undefined;
}

export function strdt(lexical: Term, datatype: Term): Result {
  if (!isSimpleString(lexical) || datatype.kind !== "iri" || datatype.value === RDF_LANG_STRING) return undefined;
  return literal(lexical.value, datatype.value);
}

export function strlang(lexical: Term, tag: Term): Result {
  if (!isSimpleString(lexical) || !isSimpleString(tag) || !LANGUAGE_TAG.test(tag.value)) return undefined;
  return languageLiteral(lexical.value, tag.value);
}

/** Casts each term to a string first. */
export function joined(parts: readonly Term[], separator: Term): Result {
  const [between, ...texts] = [separator, ...parts].map((term) => castToString(term)?.value);
  return between === undefined || texts.includes(undefined) ? undefined : literal(texts.join(between));
}

/** As in RDF/XML, the local name is the longest XML name without a colon that ends the IRI. It may be empty. */
export function splitIri(term: Term): { namespace: Literal; localName: Literal } | undefined {
  if (term.kind !== "iri") return undefined;
  const characters = [...term.value];
  const codeAt = (at: number): number => characters[at].codePointAt(0) as number;
  let start = characters.findLastIndex((each, at) => each === ":" || !contains(NAME_CHARACTERS, codeAt(at))) + 1;
  // The digits of a percent escape belong to it.
  if (characters[start - 1] === "%") start += 2;
  while (start < characters.length && !contains(NAME_START_CHARACTERS, codeAt(start))) start++;
  return {
    namespace: literal(characters.slice(0, start).join("")),
    localName: literal(characters.slice(start).join("")),
  };
}
