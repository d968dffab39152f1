import type { DataFactory, Literal } from "@rdfjs/types";
import library from "canonicalize";
import { RDF, XSD, XSD_STRING } from "../../../term.ts";
import { Refusal } from "../../refusal.ts";
import type { JsonObject, ParsedJson } from "./parse-json.ts";

const XSD_DOUBLE = `${XSD}double`;
/** Its types describe an ES module, which it is not. */
const canonicalize = library as unknown as (value: unknown) => string;

/** https://www.w3.org/TR/json-ld11-api/#object-to-rdf-conversion, which in RDF 1.1 leaves out a `@direction`. */
export function literalOf(object: JsonObject, longIntegers: ParsedJson["longIntegers"], factory: DataFactory): Literal {
  const { "@value": value, "@language": language } = object;
  const type = object["@type"];
  if (type !== undefined && typeof type !== "string") throw new Refusal("a value has more than one @type");
  const typed = (text: string, datatype: string): Literal => factory.literal(text, factory.namedNode(datatype));
  if (type === "@json") return typed(canonicalJson(value, longIntegers), `${RDF}JSON`);
  if (typeof value === "boolean") return typed(String(value), type ?? `${XSD}boolean`);
  if (typeof value === "number") {
    const digits = longIntegers.get(value);
    const isInteger = digits !== undefined || (Number.isInteger(value) && Math.abs(value) < 1e21);
    if (isInteger && type !== XSD_DOUBLE) return typed(digits ?? String(value), type ?? `${XSD}integer`);
    return typed(canonicalDouble(Number(digits ?? value)), type ?? XSD_DOUBLE);
  }
  if (typeof language === "string" && language !== "") return factory.literal(value as string, language);
  return typed(value as string, type ?? XSD_STRING);
}

function canonicalDouble(value: number): string {
  if (!Number.isFinite(value)) return value < 0 ? "-INF" : "INF";
  return value.toExponential(15).replace(/(\.\d+?)0*e\+?/, "$1E");
}

/** https://www.rfc-editor.org/rfc/rfc8785, in which every number is a double. */
function canonicalJson(value: unknown, longIntegers: ParsedJson["longIntegers"]): string {
  const rounded = (_key: string, member: unknown): unknown =>
    typeof member === "number" ? Number(longIntegers.get(member) ?? member) : member;
  return canonicalize(longIntegers.size === 0 ? value : JSON.parse(JSON.stringify(value, rounded)));
}
