/** https://www.w3.org/TR/sparql11-query/#FunctionMapping, and likewise xsd:date and the types derived from integer. */
import { literal, type Term, XSD_STRING } from "@tartan/rdf";
import {
  booleanLiteral,
  convertNumeric,
  INTEGER_RANGES,
  isZeroOrNaN,
  numericLiteral,
  numericToString,
  numericType,
  parseNumeric,
  safeInteger,
  temporalLiteral,
  XSD_BOOLEAN,
  XSD_DATE,
  XSD_DATE_TIME,
} from "@tartan/rdf/xsd";
import { isSimpleString, termValue, type Value } from "./value.ts";

type Cast = (term: Term) => Term | undefined;

/** The constructor function with this IRI, if there is one. */
export function castTo(datatype: string): Cast | undefined {
  if (datatype === XSD_STRING) return castToString;
  const convert = converter(datatype);
  if (!convert) return undefined;
  return (term: Term): Term | undefined =>
    convert(termValue(isSimpleString(term) ? literal(trimmed(term.value), datatype) : term));
}

function converter(datatype: string): ((value: Value) => Term | undefined) | undefined {
  if (datatype === XSD_BOOLEAN) return toBoolean;
  if (datatype === XSD_DATE_TIME) return (value: Value): Term | undefined => toTemporal(value, "dateTime");
  if (datatype === XSD_DATE) return (value: Value): Term | undefined => toTemporal(value, "date");
  const type = numericType(datatype);
  if (!type) return undefined;
  return (value: Value): Term | undefined => {
    const source = value.kind === "boolean" ? safeInteger(Number(value.value)) : value;
    const number = source.kind === "numeric" ? convertNumeric(source, type) : undefined;
    const result = number && numericLiteral(number);
    if (!result || !INTEGER_RANGES.has(datatype)) return result;
    return parseNumeric(result.value, datatype) && literal(result.value, datatype);
  };
}

function castToString(term: Term): Term | undefined {
  const value = termValue(term);
  switch (value.kind) {
    case "blank":
      return undefined;
    case "numeric":
      return literal(numericToString(value));
    case "dateTime":
    case "date":
      return literal(temporalLiteral(value).value);
    default:
      return literal(String(value.value));
  }
}

function toBoolean(value: Value): Term | undefined {
  if (value.kind === "numeric") return booleanLiteral(!isZeroOrNaN(value));
  return value.kind === "boolean" ? booleanLiteral(value.value) : undefined;
}

function toTemporal(value: Value, kind: "dateTime" | "date"): Term | undefined {
  return value.kind === "dateTime" || value.kind === "date" ? temporalLiteral({ ...value, kind }) : undefined;
}

/** XML has fewer blanks than `trim` removes. */
function trimmed(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && " \t\r\n".includes(text[start])) start++;
  while (end > start && " \t\r\n".includes(text[end - 1])) end--;
  return text.slice(start, end);
}
