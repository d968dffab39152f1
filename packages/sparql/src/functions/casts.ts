/** https://www.w3.org/TR/sparql11-query/#FunctionMapping, and XPath's casts to every other datatype that has values. */
import { literal, type Term, XSD_STRING } from "@tartan/rdf";
import * as xsd from "@tartan/rdf/xsd";
import type { Result } from "./definition.ts";
import { isSimpleString, termValue, type Value, valueTerm } from "./value.ts";

export const CAST_DATATYPES: readonly string[] = [
  XSD_STRING,
  xsd.XSD_BOOLEAN,
  ...xsd.NUMERIC_TYPES.keys(),
  ...xsd.TEMPORAL_TYPES.keys(),
  ...xsd.DURATION_TYPES.keys(),
];

/** The constructor function of one of those datatypes. */
export function castTo(datatype: string): (term: Term) => Result {
  if (datatype === XSD_STRING) return castToString;
  return (term: Term): Result => {
    const value = converted(termValue(isSimpleString(term) ? literal(trimmed(term.value), datatype) : term), datatype);
    const result = value && valueTerm(value);
    if (result?.kind !== "literal" || result.datatype === datatype) return result;
    // A derived type, such as xsd:byte, has only some of the values.
    const derived = literal(result.value, datatype);
    return termValue(derived) === derived ? undefined : derived;
  };
}

export function castToString(term: Term): Result {
  if (term.kind === "blank") return undefined;
  const value = termValue(term);
  return literal(value.kind === "numeric" ? xsd.numericToString(value) : valueTerm(value).value);
}

function converted(value: Value, datatype: string): Value | undefined {
  switch (value.kind) {
    case "boolean":
      return converted(xsd.safeInteger(Number(value.value)), datatype);
    case "numeric": {
      if (datatype === xsd.XSD_BOOLEAN) return { kind: "boolean", value: !xsd.isZeroOrNaN(value) };
      const type = xsd.NUMERIC_TYPES.get(datatype);
      return type && xsd.convertNumeric(value, type);
    }
    case "temporal": {
      const type = xsd.TEMPORAL_TYPES.get(datatype);
      return type && xsd.convertTemporal(value, type);
    }
    case "duration": {
      const type = xsd.DURATION_TYPES.get(datatype);
      return type && xsd.convertDuration(value, type);
    }
    default:
      return undefined;
  }
}

/** XML has fewer blanks than `trim` removes. */
function trimmed(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && " \t\r\n".includes(text[start])) start++;
  while (end > start && " \t\r\n".includes(text[end - 1])) end--;
  return text.slice(start, end);
}
