/** https://www.w3.org/TR/sparql11-query/#func-strings, and the hash functions. */
import { createHash } from "node:crypto";
import { type Literal, literal, type Term } from "@tartan/rdf";
import { booleanLiteral, codePointLength, numericLiteral, safeInteger, sliceCodePoints } from "@tartan/rdf/xsd";
import type { FunctionTable, Result, StrictFunction } from "./function-table.ts";
import { compileRegex, replaceMatches } from "./regex.ts";
import { isSimpleString, isString, termValue } from "./value.ts";

const EMPTY = literal("");

export const STRING_FUNCTIONS: FunctionTable = {
  strlen: unary(({ value }) => numericLiteral(safeInteger(codePointLength(value)))),
  ucase: unary((text) => withValue(text, text.value.toUpperCase())),
  lcase: unary((text) => withValue(text, text.value.toLowerCase())),
  encode_for_uri: unary(({ value }) => literal(encodeForUri(value))),
  strstarts: binary(({ value }, part) => booleanLiteral(value.startsWith(part))),
  strends: binary(({ value }, part) => booleanLiteral(value.endsWith(part))),
  contains: binary(({ value }, part) => booleanLiteral(value.includes(part))),
  strbefore: binary((text, part) => {
    const index = text.value.indexOf(part);
    return index < 0 ? EMPTY : withValue(text, text.value.slice(0, index));
  }),
  strafter: binary((text, part) => {
    const index = text.value.indexOf(part);
    return index < 0 ? EMPTY : withValue(text, text.value.slice(index + part.length));
  }),
  substr,
  langmatches,
  regex,
  replace,
  md5: hash("md5"),
  sha1: hash("sha1"),
  sha256: hash("sha256"),
  sha384: hash("sha384"),
  sha512: hash("sha512"),
};

/** Takes a list, since it may have more arguments than a call can pass. */
export function concat(parts: readonly Result[]): Result {
  if (!parts.every((part): part is Literal => part !== undefined && isString(part))) return undefined;
  const value = parts.map((part) => part.value).join("");
  const [first = EMPTY] = parts;
  return parts.every((part) => part.language === first.language) ? withValue(first, value) : literal(value);
}

function unary(apply: (text: Literal) => Term): StrictFunction {
  return (text: Term): Result => (isString(text) ? apply(text as Literal) : undefined);
}

/** https://www.w3.org/TR/sparql11-query/#func-arg-compatibility */
function binary(apply: (text: Literal, part: string) => Term): StrictFunction {
  return (text: Term, part: Term): Result => {
    if (text.kind !== "literal" || part.kind !== "literal" || !isString(text) || !isString(part)) return undefined;
    return part.language === "" || part.language === text.language ? apply(text, part.value) : undefined;
  };
}

function hash(algorithm: string): StrictFunction {
  return (text: Term): Result =>
    isSimpleString(text) ? literal(createHash(algorithm).update(text.value).digest("hex")) : undefined;
}

function substr(text: Term, start: Term, length?: Term): Result {
  const first = position(start);
  const count = length ? position(length) : 0;
  if (!isString(text) || first === undefined || count === undefined) return undefined;
  const end = length ? first + count : Infinity;
  const value = first < end ? sliceCodePoints(text.value, Math.max(first - 1, 0), Math.max(end - 1, 0)) : "";
  return withValue(text as Literal, value);
}

function position(term: Term): number | undefined {
  const value = termValue(term);
  return value.kind === "numeric" ? Math.round(value.approximate) : undefined;
}

/** Basic filtering, https://www.rfc-editor.org/rfc/rfc4647#section-3.3.1 */
function langmatches(tag: Term, range: Term): Result {
  if (!isSimpleString(tag) || !isSimpleString(range)) return undefined;
  if (range.value === "*") return booleanLiteral(tag.value !== "");
  const language = tag.value.toLowerCase();
  const wanted = range.value.toLowerCase();
  return booleanLiteral(language.startsWith(wanted) && (language[wanted.length] ?? "-") === "-");
}

function regex(text: Term, pattern: Term, flags: Term = EMPTY): Result {
  if (!isString(text) || !isSimpleString(pattern) || !isSimpleString(flags)) return undefined;
  const compiled = compileRegex(pattern.value, flags.value);
  return compiled && booleanLiteral(compiled.test(text.value));
}

function replace(text: Term, pattern: Term, replacement: Term, flags: Term = EMPTY): Result {
  if (!isString(text) || ![pattern, replacement, flags].every(isSimpleString)) return undefined;
  const value = replaceMatches(text.value, pattern.value, replacement.value, flags.value);
  return value === undefined ? undefined : withValue(text as Literal, value);
}

function encodeForUri(text: string): string {
  return encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}

function withValue({ datatype, language }: Literal, value: string): Literal {
  return { kind: "literal", value, datatype, language };
}
