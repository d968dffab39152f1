import { excerpt, syntaxError } from "./source.ts";

const ESCAPE = /\\(?:u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|.?)/gs;
const CODE_POINT_ESCAPE = /\\(?:u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8})/y;
const ESCAPED: Readonly<Record<string, string>> = {
  t: "\t",
  b: "\b",
  n: "\n",
  r: "\r",
  f: "\f",
  '"': '"',
  "'": "'",
  "\\": "\\",
};
const STRING_STOPS: Readonly<Record<string, RegExp>> = {
  '"': /["\\\r\n]/g,
  "'": /['\\\r\n]/g,
  '"""': /"""|\\/g,
  "'''": /'''|\\/g,
};
const IRI_STOP = /[<>"{}|^`\0- ]/g;
const LINE_END = /[\r\n]/g;

export const LONE_SURROGATE = /\p{Cs}/u;

/** The quotes that open the string at `start`. */
export function delimiterAt(text: string, start: number): string {
  const quote = text[start];
  return text[start + 1] === quote && text[start + 2] === quote ? quote.repeat(3) : quote;
}

/** The offset after the string at `start`. It searches, since one pattern for a whole string overflows on long ones. */
export function stringEnd(text: string, start: number): number {
  const delimiter = delimiterAt(text, start);
  const stop = STRING_STOPS[delimiter];
  stop.lastIndex = start + delimiter.length;
  while (stop.test(text)) {
    const last = text[stop.lastIndex - 1];
    if (last === delimiter[0]) return stop.lastIndex;
    if (last !== "\\") break;
    stop.lastIndex++;
  }
  throw syntaxError(text, start, `this string has no closing ${delimiter}`);
}

/** The offset after the IRI at `start`, or -1 if the `<` there is an operator. */
export function iriEnd(text: string, start: number): number {
  IRI_STOP.lastIndex = start + 1;
  return IRI_STOP.test(text) && text[IRI_STOP.lastIndex - 1] === ">" ? IRI_STOP.lastIndex : -1;
}

export function commentEnd(text: string, start: number): number {
  LINE_END.lastIndex = start;
  return LINE_END.test(text) ? LINE_END.lastIndex : text.length;
}

/** What the inside of a string or an IRI stands for. */
export function unescapeRange(text: string, start: number, end: number): string {
  const raw = text.slice(start, end);
  if (!raw.includes("\\")) return raw;
  const value = raw.replace(ESCAPE, (sequence: string, index: number): string => {
    const character = sequence.length > 2 ? decodeCodePoint(text, start + index, sequence) : ESCAPED[sequence[1]];
    if (character === undefined) throw syntaxError(text, start + index, `${excerpt(sequence)} is not a valid escape`);
    return character;
  });
  if (LONE_SURROGATE.test(value)) throw syntaxError(text, start, "an escape gives half of a surrogate pair");
  return value;
}

/**
 * Replaces the `\u` and `\U` escapes outside strings, IRIs and comments. Those inside are decoded with their token,
 * as in Turtle, so that an escaped quote never ends a string.
 */
export function decodeBareEscapes(text: string): string {
  if (!text.includes("\\u") && !text.includes("\\U")) return text;
  const landmark = /["'<#\\]/g;
  let decoded = "";
  let copied = 0;
  while (landmark.test(text)) {
    const start = landmark.lastIndex - 1;
    if (text[start] === "#") landmark.lastIndex = commentEnd(text, start);
    else if (text[start] === "<") landmark.lastIndex = Math.max(iriEnd(text, start), start + 1);
    else if (text[start] !== "\\") landmark.lastIndex = stringEnd(text, start);
    else {
      CODE_POINT_ESCAPE.lastIndex = start;
      const sequence = CODE_POINT_ESCAPE.exec(text)?.[0];
      landmark.lastIndex = start + (sequence?.length ?? 2);
      if (sequence === undefined) continue;
      decoded += text.slice(copied, start) + decodeCodePoint(text, start, sequence);
      copied = landmark.lastIndex;
    }
  }
  return decoded + text.slice(copied);
}

function decodeCodePoint(text: string, offset: number, sequence: string): string {
  const codePoint = Number.parseInt(sequence.slice(2), 16);
  if (codePoint > 0x10ffff) throw syntaxError(text, offset, `${excerpt(sequence)} is beyond Unicode`);
  return String.fromCodePoint(codePoint);
}
