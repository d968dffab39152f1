import { TartanError } from "@tartan/runtime/errors";
import { blankNode, iri, languageLiteral, literal, type Term, XSD, XSD_STRING } from "./term.ts";

const ESCAPED_IN_IRI = /[<>"{}|^`\\\0- ]/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: control characters are what is escaped
const ESCAPED_IN_STRING = /["\\\0-\x1f]/g;
const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  "\\": "\\\\",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\b": "\\b",
  "\f": "\\f",
};
const SHORTHAND = /^(?:[+-]?\d+|[+-]?\d*\.\d+|true|false)$/;

/**
 * The one serialised form of a term: canonical N-Triples. Equal terms have equal text, and what stands between
 * the quotes or the angle brackets is also the body of a JSON string.
 */
export function termText(term: Term): string {
  if (term.kind === "iri") return iriText(term.value);
  if (term.kind === "blank") return `_:${term.value}`;
  const quoted = `"${term.value.replace(ESCAPED_IN_STRING, stringEscape)}"`;
  if (term.language !== "") return `${quoted}@${term.language}`;
  return term.datatype === XSD_STRING ? quoted : `${quoted}^^${iriText(term.datatype)}`;
}

/**
 * Reads term text, or a cell of a solution line, which may also be a bare integer, decimal or boolean.
 * It trusts its input to be Tartan's own: text from outside goes through a reader.
 */
export function parseTermText(text: string): Term {
  if (text[0] === "<" && text.endsWith(">")) return iri(unescaped(text.slice(1, -1)));
  if (text.startsWith("_:")) return blankNode(text.slice(2));
  const close = text.lastIndexOf('"');
  if (text[0] === '"' && close > 0) {
    const value = unescaped(text.slice(1, close));
    if (close === text.length - 1) return literal(value);
    if (text[close + 1] === "@") return languageLiteral(value, text.slice(close + 2));
    if (text.startsWith("^^<", close + 1)) return literal(value, unescaped(text.slice(close + 4, -1)));
  }
  if (!SHORTHAND.test(text)) throw new TartanError("invalid-argument", `not an RDF term: ${text.slice(0, 100)}`);
  return literal(text, XSD + (text.endsWith("e") ? "boolean" : text.includes(".") ? "decimal" : "integer"));
}

function iriText(value: string): string {
  return `<${value.replace(ESCAPED_IN_IRI, numericEscape)}>`;
}

function stringEscape(character: string): string {
  return SHORT_ESCAPES[character] ?? numericEscape(character);
}

function numericEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}

function unescaped(body: string): string {
  return body.includes("\\") ? (JSON.parse(`"${body}"`) as string) : body;
}
