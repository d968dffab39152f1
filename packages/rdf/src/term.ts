export interface Iri {
  readonly kind: "iri";
  readonly value: string;
}

export interface BlankNode {
  readonly kind: "blank";
  readonly value: string;
}

export interface Literal {
  readonly kind: "literal";
  /** The lexical form, exactly as written. */
  readonly value: string;
  readonly datatype: string;
  /** Lower case; empty unless the datatype is rdf:langString. */
  readonly language: string;
}

export type Term = Iri | BlankNode | Literal;

export interface Quad {
  readonly subject: Iri | BlankNode;
  readonly predicate: Iri;
  readonly object: Term;
  /** Absent for the default graph. */
  readonly graph?: Iri | BlankNode;
}

export const XSD = "http://www.w3.org/2001/XMLSchema#";
export const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
export const XSD_STRING = `${XSD}string`;
export const RDF_LANG_STRING = `${RDF}langString`;

export function iri(value: string): Iri {
  return { kind: "iri", value };
}

export function blankNode(value: string): BlankNode {
  return { kind: "blank", value };
}

export function literal(value: string, datatype: string = XSD_STRING): Literal {
  return { kind: "literal", value, datatype, language: "" };
}

export function languageLiteral(value: string, language: string): Literal {
  return { kind: "literal", value, datatype: RDF_LANG_STRING, language: language.toLowerCase() };
}

export function sameTerm(left: Term, right: Term): boolean {
  if (left.value !== right.value || left.kind !== right.kind) return false;
  if (left.kind !== "literal" || right.kind !== "literal") return true;
  return left.datatype === right.datatype && left.language === right.language;
}
