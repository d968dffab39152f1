import type { MessageInitShape } from "@bufbuild/protobuf";
import type * as RDF from "@rdfjs/types";
import type { Term, TermSchema, Triple } from "@tartan/proto/public/term";
import { TartanError } from "./errors.ts";
import { factory } from "./factory.ts";

/** A term that the store can hold. */
export type StoredTerm = RDF.NamedNode | RDF.BlankNode | RDF.Literal;

export function storedTerm(term: RDF.Term): StoredTerm {
  if (term?.termType === "NamedNode" || term?.termType === "BlankNode") return term;
  if (term?.termType === "Literal" && !term.direction) return term;
  const found = term?.termType === "Literal" ? "a literal with a direction" : (term?.termType ?? typeof term);
  throw new TartanError("invalid-argument", `expected an RDF/JS NamedNode, BlankNode or Literal, found ${found}`);
}

export function termToMessage(given: RDF.Term): MessageInitShape<typeof TermSchema> {
  const term = storedTerm(given);
  if (term.termType === "NamedNode") return { kind: { case: "iri", value: term.value } };
  if (term.termType === "BlankNode") return { kind: { case: "blankNode", value: term.value } };
  const { value, language } = term;
  return { kind: { case: "literal", value: { value, language, datatype: language ? "" : term.datatype.value } } };
}

/** Undefined for an unbound variable. */
export function termOfMessage(term: Term | undefined): StoredTerm | undefined {
  switch (term?.kind.case) {
    case "iri":
      return factory.namedNode(term.kind.value);
    case "blankNode":
      return factory.blankNode(term.kind.value);
    case "literal": {
      const { value, language, datatype } = term.kind.value;
      return factory.literal(value, language || (datatype ? factory.namedNode(datatype) : undefined));
    }
    default:
      return undefined;
  }
}

export function quadOfMessage(triple: Triple): RDF.Quad {
  return factory.quad(
    termOfMessage(triple.subject) as RDF.Quad_Subject,
    termOfMessage(triple.predicate) as RDF.Quad_Predicate,
    termOfMessage(triple.object) as RDF.Quad_Object,
  );
}
