import { TartanError } from "@tartan/runtime/errors";
import { blankNode, iri, languageLiteral, literal, type Term, XSD, XSD_STRING } from "./term.ts";

const ESCAPED_IN_IRI = /[<>"{}|^`\\\0- ]/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: control characters are what is escaped
const ESCAPED_IN_STRING = /["\\\0-\x1f]/;
/** A JSON escape with a lower-case digit. An escaped backslash is matched too, so that what follows is not misread. */
const LOWER_CASE_ESCAPE = /\\\\|\\u00[01][a-f]|\\ud[89a-f]../g;
const SHORTHAND = /^(?:[+-]?\d+|[+-]?\d*\.\d+|true|false)$/;

/**
 * The one serialised form of a term: canonical N-Triples. Equal terms have equal text, and what stands between
 * the quotes or the angle brackets is also the body of a JSON string.
 */
export function termText(term: Term): string {
  if (term.kind === "iri") return iriText(term.value);
  if (term.kind === "blank") return `_:${term.value}`;
  const quoted = stringText(term.value);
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

/** JSON has the same escapes, and writes them natively, but in lower case and for half a surrogate pair too. */
function stringText(value: string): string {
  if (!ESCAPED_IN_STRING.test(value)) return `"${value}"`;
  const json = JSON.stringify(value);
  if (!/\\u(00[01][a-f]|d[89a-f])/.test(json)) return json;
  return json.replace(LOWER_CASE_ESCAPE, (found) => {
    if (found.length === 2) return found;
    return found[2] === "d" ? unescaped(found) : found.slice(0, 5) + found[5].toUpperCase();
  });
}

function numericEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}

function unescaped(body: string): string {
  return body.includes("\\") ? (JSON.parse(`"${body}"`) as string) : body;
}
