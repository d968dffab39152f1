/** https://www.w3.org/TR/sparql11-query/#func-strings, XPath's other functions on strings, and the hashes. */
import { createHash } from "node:crypto";
import { type Literal, literal, type Term } from "@tartan/rdf";
import { booleanLiteral, codePointLength, safeInteger, sliceCodePoints } from "@tartan/rdf/xsd";
import { contains, parseSet } from "../regex/character-set.ts";
import { compileRegex } from "../regex/regex.ts";
import { replaceMatches } from "../regex/replace.ts";
import type { Work } from "../work.ts";
import type { Code, Result } from "./definition.ts";
import { isSimpleString, isString, type Value } from "./value.ts";

const EMPTY = literal("");
const XML_CHARACTERS = parseSet("9-A,D,20-D7FF,E000-FFFD,10000-10FFFF");

/** Every argument is a string, with or without a language. */
export function onStrings(apply: (...texts: string[]) => Value | undefined): Code {
  return {
    onValues: (...values) => (values.every(isString) ? apply(...values.map(({ value }) => value)) : undefined),
  };
}

/** Like `onStrings`, and the result has the language of the first argument. */
export function changed(change: (text: string, ...others: string[]) => string | undefined): Code {
  return {
    onTerms: (text, ...others) => {
      if (!isString(text) || !others.every(isString)) return undefined;
      const value = change(text.value, ...others.map((other) => other.value));
      return value === undefined ? undefined : withValue(text, value);
    },
  };
}

/** https://www.w3.org/TR/sparql11-query/#func-arg-compatibility */
export function withPart(apply: (text: Literal, part: string) => Term): Code {
  return {
    onTerms: (text, part) => {
      if (!isString(text) || !isString(part)) return undefined;
      return part.language === "" || part.language === text.language ? apply(text, part.value) : undefined;
    },
  };
}

export function encodeForUri(text: string): Term {
  return literal(
    encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`),
  );
}

/** Writes what `escaped` matches as the percent escapes of its UTF-8. */
export function percentEncoding(escaped: RegExp): Code {
  return onStrings((text) => literal(text.replace(escaped, encodeURIComponent)));
}

export function hash(algorithm: string): Code {
  return { onTerms: (text) => (isSimpleString(text) ? digest(algorithm, text.value) : undefined) };
}

export function digest(algorithm: string, text: string): Term {
  return literal(createHash(algorithm).update(text).digest("hex"));
}

export function length(text: Value): Value | undefined {
  return isString(text) ? safeInteger(codePointLength(text.value)) : undefined;
}

export function concat(parts: readonly Term[]): Result {
  if (!parts.every(isString)) return undefined;
  const value = parts.map((part) => part.value).join("");
  const [first = EMPTY] = parts;
  return parts.every((part) => part.language === first.language) ? withValue(first, value) : literal(value);
}

export function before(text: Literal, part: string): Term {
  const index = text.value.indexOf(part);
  return index < 0 ? EMPTY : withValue(text, text.value.slice(0, index));
}

export function after(text: Literal, part: string): Term {
  const index = text.value.indexOf(part);
  return index < 0 ? EMPTY : withValue(text, text.value.slice(index + part.length));
}

/** Counts from one, and takes a length. */
export function substring(text: Value, start: Value, size?: Value): Result {
  const first = position(start);
  const count = size ? position(size) : 0;
  if (!isString(text) || first === undefined || count === undefined) return undefined;
  const end = size ? first + count : Infinity;
  return withValue(text, first < end ? sliceCodePoints(text.value, Math.max(first - 1, 0), Math.max(end - 1, 0)) : "");
}

/** As in Java: it counts from zero, takes an end, and is an error outside the string. */
export function slice(text: Value, start: Value, end?: Value): Result {
  if (!isString(text)) return undefined;
  const size = codePointLength(text.value);
  const [from = NaN, to = NaN] = [position(start), end ? position(end) : size];
  return from >= 0 && from <= to && to <= size ? literal(sliceCodePoints(text.value, from, to)) : undefined;
}

export function fromCodePoint(code: Value): Result {
  const isCharacter = code.kind === "numeric" && code.type === "integer" && contains(XML_CHARACTERS, code.approximate);
  return isCharacter ? literal(String.fromCodePoint(code.approximate)) : undefined;
}

/** What stands between XML's blanks. */
export function tokens(text: string): string[] {
  return text.match(/[^ \t\r\n]+/g) ?? [];
}

export function containsToken({ value }: Literal, token: string): Term {
  return booleanLiteral(tokens(value).includes(tokens(token).join(" ")));
}

export function normalized(text: string, name = "NFC"): string | undefined {
  const form = name.trim().toUpperCase();
  if (form === "") return text;
  return /^NFK?[CD]$/.test(form) ? text.normalize(form) : undefined;
}

export function translated(text: string, from: string, to: string): string {
  const targets = [...to];
  const mapping = new Map([...from].map((character, at) => [character, targets[at] ?? ""] as const).reverse());
  return Array.from(text, (character) => mapping.get(character) ?? character).join("");
}

/** Basic filtering, https://www.rfc-editor.org/rfc/rfc4647#section-3.3.1 */
export function languageMatches(tag: Term, range: Term): Result {
  if (!isSimpleString(tag) || !isSimpleString(range)) return undefined;
  if (range.value === "*") return booleanLiteral(tag.value !== "");
  const language = tag.value.toLowerCase();
  const wanted = range.value.toLowerCase();
  return booleanLiteral(language.startsWith(wanted) && (language[wanted.length] ?? "-") === "-");
}

export function* matches(text: Term, pattern: Term, flags: Term = EMPTY): Work<Result> {
  if (!isString(text) || !isSimpleString(pattern) || !isSimpleString(flags)) return undefined;
  const regex = compileRegex(pattern.value, flags.value);
  return regex && booleanLiteral(regex.quickFor(text.value)?.test(text.value) ?? (yield* regex.test(text.value)));
}

export function* replace(text: Term, pattern: Term, replacement: Term, flags: Term = EMPTY): Work<Result> {
  if (!isString(text) || !isSimpleString(pattern) || !isSimpleString(replacement) || !isSimpleString(flags))
    return undefined;
  const value = yield* replaceMatches(text.value, pattern.value, replacement.value, flags.value);
  return value === undefined ? undefined : withValue(text, value);
}

function position(value: Value): number | undefined {
  return value.kind === "numeric" ? Math.round(value.approximate) : undefined;
}

function withValue({ datatype, language }: Literal, value: string): Literal {
  return { kind: "literal", value, datatype, language };
}
