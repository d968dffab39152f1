import type { MessageInitShape } from "@bufbuild/protobuf";
import type { Term, TermSchema, TripleSchema } from "@tartan/proto/public/term";
import {
  blankNode,
  iri,
  languageLiteral,
  literal,
  parseTermText,
  RDF_LANG_STRING,
  termText,
  XSD_STRING,
} from "@tartan/rdf";
import { TartanError } from "@tartan/runtime";
import { absoluteIri } from "../iris.ts";

export type TermMessage = MessageInitShape<typeof TermSchema>;
export type TripleMessage = MessageInitShape<typeof TripleSchema>;

const LANGUAGE_TAG = /^[a-z]+(-[a-z\d]+)*$/i;
const BLANK_LABEL = /^[\p{L}\p{N}\p{M}\p{So}_·‿⁀.-]+(?<!\.)$/u;

/** Services trust term text, so this is where a client's terms are checked. */
export function termTextOfMessage({ kind }: Term): string {
  if (kind.case === "iri") return termText(iri(absoluteIri(kind.value, "an IRI term")));
  if (kind.case === "blankNode") {
    if (!BLANK_LABEL.test(kind.value)) throw malformed(`"${kind.value}" is not a blank node label`);
    return termText(blankNode(kind.value));
  }
  if (kind.case !== "literal") throw malformed("a term must be an IRI, a blank node or a literal");
  const { value, language, datatype } = kind.value;
  if (language === "") {
    if (datatype === RDF_LANG_STRING) throw malformed("an rdf:langString needs a language tag");
    return termText(literal(value, datatype ? absoluteIri(datatype, "a datatype") : XSD_STRING));
  }
  if (!LANGUAGE_TAG.test(language)) throw malformed(`"${language}" is not a language tag`);
  if (datatype && datatype !== RDF_LANG_STRING) throw malformed("a literal has a language tag or a datatype, not both");
  return termText(languageLiteral(value, language));
}

/** An empty cell gives the term with no kind. */
export function messageOfCell(cell: string): TermMessage {
  if (cell === "") return {};
  const term = parseTermText(cell);
  if (term.kind === "iri") return { kind: { case: "iri", value: term.value } };
  if (term.kind === "blank") return { kind: { case: "blankNode", value: term.value } };
  const { value, language } = term;
  const datatype = language || term.datatype === XSD_STRING ? "" : term.datatype;
  return { kind: { case: "literal", value: { value, language, datatype } } };
}

export function tripleOfCells(cells: readonly string[]): TripleMessage {
  const [subject, predicate, object] = cells.map(messageOfCell);
  return { subject, predicate, object };
}

function malformed(problem: string): TartanError {
  return new TartanError("invalid-argument", problem);
}
