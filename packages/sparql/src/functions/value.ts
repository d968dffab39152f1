/** The operators of https://www.w3.org/TR/sparql11-query/#OperatorMapping. Undefined is a type error throughout. */
import { type Literal, sameTerm, type Term, XSD_STRING } from "@tartan/rdf";
import * as xsd from "@tartan/rdf/xsd";

/** A term stands for itself if it is a string, is no literal, or has a datatype or a lexical form unknown to us. */
export type Value =
  xsd.Numeric | xsd.Temporal | xsd.Duration | { readonly kind: "boolean"; readonly value: boolean } | Term;

type StringLiteral = Literal & { readonly datatype: `${string}string` | `${string}langString` };

export function termValue(term: Term): Value {
  if (term.kind !== "literal" || isString(term)) return term;
  const { value: lexical, datatype } = term;
  if (datatype === xsd.XSD_BOOLEAN) {
    const value = xsd.parseBoolean(lexical);
    return value === undefined ? term : { kind: "boolean", value };
  }
  return (
    xsd.parseNumeric(lexical, datatype) ??
    xsd.parseTemporal(lexical, datatype) ??
    xsd.parseDuration(lexical, datatype) ??
    term
  );
}

/** The canonical term. */
export function valueTerm(value: Value): Term {
  switch (value.kind) {
    case "numeric":
      return xsd.numericLiteral(value);
    case "temporal":
      return xsd.temporalLiteral(value);
    case "duration":
      return xsd.durationLiteral(value);
    case "boolean":
      return xsd.booleanLiteral(value.value);
    default:
      return value;
  }
}

/** Gives `3` where other decimal results are written `3.0`, as the W3C's tests expect of some functions. */
export function shortValueTerm(value: Value): Term {
  return value.kind === "numeric" ? xsd.shortNumericLiteral(value) : valueTerm(value);
}

/** With or without a language tag. */
export function isString(value: Value): value is StringLiteral {
  return value.kind === "literal" && (value.language !== "" || value.datatype === XSD_STRING);
}

export function isSimpleString(value: Value): value is StringLiteral & { readonly language: "" } {
  return value.kind === "literal" && value.datatype === XSD_STRING;
}

/** https://www.w3.org/TR/sparql11-query/#ebv */
export function effectiveBooleanValue(term: Term | undefined): boolean | undefined {
  if (term?.kind !== "literal") return undefined;
  if (term.datatype === xsd.XSD_BOOLEAN) return xsd.parseBoolean(term.value) ?? false;
  if (isString(term)) return term.value !== "";
  if (!xsd.NUMERIC_TYPES.has(term.datatype)) return undefined;
  const number = xsd.parseNumeric(term.value, term.datatype);
  return number !== undefined && !xsd.isZeroOrNaN(number);
}

/** Negative, zero or positive; NaN beside a NaN, so that every comparison with zero is false. */
export function compareValues(left: Value, right: Value): number | undefined {
  if (left.kind !== right.kind) return undefined;
  switch (left.kind) {
    case "numeric":
      return xsd.compareNumerics(left, right as xsd.Numeric);
    case "temporal":
      return xsd.compareTemporals(left, right as xsd.Temporal);
    case "duration":
      return xsd.compareDurations(left, right as xsd.Duration);
    case "boolean":
      return Number(left.value) - Number((right as typeof left).value);
    default:
      return isString(left) && isString(right) && left.language === right.language
        ? xsd.compareCodePoints(left.value, right.value)
        : undefined;
  }
}

/** Values of different known kinds are unequal. A literal that we cannot interpret might equal any typed one. */
export function equalValues(left: Value, right: Value): boolean | undefined {
  if (isTerm(left) && isTerm(right) && sameTerm(left, right)) return true;
  if (equalsOnlyItself(left) || equalsOnlyItself(right)) return false;
  if (isOpaque(left) || isOpaque(right)) return undefined;
  if (left.kind !== right.kind || left.kind === "literal") return false;
  if (left.kind === "duration") return xsd.equalDurations(left, right as xsd.Duration);
  if (left.kind === "temporal" && left.type !== (right as xsd.Temporal).type) return false;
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
