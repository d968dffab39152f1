/** https://www.w3.org/TR/sparql11-query/#func-rdfTerms */
import { randomUUID } from "node:crypto";
import {
  iri,
  isWritableIri,
  languageLiteral,
  literal,
  RDF_LANG_STRING,
  resolveIri,
  sameTerm,
  type Term,
} from "@tartan/rdf";
import { booleanLiteral } from "@tartan/rdf/xsd";
import type { FunctionTable, Result } from "./function-table.ts";
import { isSimpleString, termValue } from "./value.ts";

const LANGUAGE_TAG = /^[a-zA-Z]+(?:-[a-zA-Z0-9]+)*$/;

export const TERM_FUNCTIONS: FunctionTable = {
  sameterm: (left, right) => booleanLiteral(sameTerm(left, right)),
  isiri: (term) => booleanLiteral(term.kind === "iri"),
  isblank: (term) => booleanLiteral(term.kind === "blank"),
  isliteral: (term) => booleanLiteral(term.kind === "literal"),
  isnumeric: (term) => booleanLiteral(termValue(term).kind === "numeric"),
  str: (term) => (term.kind === "blank" ? undefined : literal(term.value)),
  lang: (term) => (term.kind === "literal" ? literal(term.language) : undefined),
  datatype: (term) => (term.kind === "literal" ? iri(term.datatype) : undefined),
  uuid: () => iri(`urn:uuid:${randomUUID()}`),
  struuid: () => literal(randomUUID()),
  strdt,
  strlang,
};

export function toIri(term: Term, baseIri: string | undefined): Result {
  if (term.kind === "iri") return term;
  const resolved = isSimpleString(term) && isWritableIri(term.value) ? resolveIri(term.value, baseIri) : undefined;
  return resolved === undefined ? undefined : iri(resolved);
}

function strdt(lexical: Term, datatype: Term): Result {
  if (!isSimpleString(lexical) || datatype.kind !== "iri" || datatype.value === RDF_LANG_STRING) return undefined;
  return literal(lexical.value, datatype.value);
}

function strlang(lexical: Term, tag: Term): Result {
  if (!isSimpleString(lexical) || !isSimpleString(tag) || !LANGUAGE_TAG.test(tag.value)) return undefined;
  return languageLiteral(lexical.value, tag.value);
}
