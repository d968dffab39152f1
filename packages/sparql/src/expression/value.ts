/** The operators of https://www.w3.org/TR/sparql11-query/#OperatorMapping. Undefined is a type error throughout. */
import { sameTerm, type Term, XSD_STRING } from "@tartan/rdf";
import {
  compareCodePoints,
  compareNumerics,
  compareTemporals,
  isZeroOrNaN,
  type Numeric,
  numericType,
  parseBoolean,
  parseNumeric,
  parseTemporal,
  type Temporal,
  XSD_BOOLEAN,
} from "@tartan/rdf/xsd";

/** A term stands for itself if it is a string, is no literal, or has a datatype or a lexical form unknown to us. */
export type Value = Numeric | Temporal | { readonly kind: "boolean"; readonly value: boolean } | Term;

export function termValue(term: Term): Value {
  if (term.kind !== "literal" || isString(term)) return term;
  const { value: lexical, datatype } = term;
  if (datatype !== XSD_BOOLEAN) return parseNumeric(lexical, datatype) ?? parseTemporal(lexical, datatype) ?? term;
  const value = parseBoolean(lexical);
  return value === undefined ? term : { kind: "boolean", value };
}

/** With or without a language tag. */
export function isString(value: Value): boolean {
  return value.kind === "literal" && (value.language !== "" || value.datatype === XSD_STRING);
}

export function isSimpleString(value: Value): boolean {
  return value.kind === "literal" && value.datatype === XSD_STRING;
}

/** https://www.w3.org/TR/sparql11-query/#ebv */
export function effectiveBooleanValue(term: Term | undefined): boolean | undefined {
  if (term?.kind !== "literal") return undefined;
  if (term.datatype === XSD_BOOLEAN) return parseBoolean(term.value) ?? false;
  if (isString(term)) return term.value !== "";
  if (!numericType(term.datatype)) return undefined;
  const number = parseNumeric(term.value, term.datatype);
  return number !== undefined && !isZeroOrNaN(number);
}

/** Negative, zero or positive; NaN beside a NaN, so that every comparison with zero is false. */
export function compareValues(left: Value, right: Value): number | undefined {
  if (left.kind !== right.kind) return undefined;
  switch (left.kind) {
    case "numeric":
      return compareNumerics(left, right as Numeric);
    case "dateTime":
    case "date":
      return compareTemporals(left, right as Temporal);
    case "boolean":
      return Number(left.value) - Number((right as typeof left).value);
    default:
      return isSimpleString(left) && isSimpleString(right)
        ? compareCodePoints(left.value, (right as Term).value)
        : undefined;
  }
}

/** Values of different known kinds are unequal. A literal that we cannot interpret might equal any typed one. */
export function equalValues(left: Value, right: Value): boolean | undefined {
  if (isTerm(left) && isTerm(right) && sameTerm(left, right)) return true;
  if (equalsOnlyItself(left) || equalsOnlyItself(right)) return false;
  if (isOpaque(left) || isOpaque(right)) return undefined;
  if (left.kind !== right.kind || left.kind === "literal") return false;
  const order = compareValues(left, right);
  return order === undefined ? undefined : order === 0;
}

function isTerm(value: Value): value is Term {
  return value.kind === "iri" || value.kind === "literal" || value.kind === "blank";
}

function equalsOnlyItself(value: Value): boolean {
  return value.kind === "literal" ? value.language !== "" : isTerm(value);
}

function isOpaque(value: Value): boolean {
  return value.kind === "literal" && value.datatype !== XSD_STRING;
}
