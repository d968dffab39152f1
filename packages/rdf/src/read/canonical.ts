import { APOSTROPHE, BACKSLASH, Bytes, byteTable, LETTER_U, type Output, StopBytes } from "../bytes.ts";
import { iri, literal } from "../term.ts";
import { termText } from "../term-text.ts";
import { excerpt, Refusal } from "./refusal.ts";

/** The letters after a backslash that term text keeps as they are. */
export const IS_KEPT_ESCAPE = byteTable(/["\\nrtbf]/);

// biome-ignore lint/suspicious/noControlCharactersInRegex: control characters are what is escaped
const REWRITTEN = new StopBytes(/[\\\0-\x1f]/);
const CAPITAL_U = 0x55;
const HEX_VALUE = Int8Array.from({ length: 256 }, (_, byte) =>
  "0123456789abcdef".indexOf(String.fromCharCode(byte).toLowerCase()),
);
const SPELLINGS = {
  iri: asciiSpellings((character) => termText(iri(character))),
  string: asciiSpellings((character) => termText(literal(character))),
};

/** Writes what stands between angle brackets or quotes as term text has it, and checks its escapes. */
export function writeCanonical(
  output: Output,
  source: Bytes,
  start: number,
  end: number,
  kind: "iri" | "string",
): void {
  const { array } = source;
  const spellings = SPELLINGS[kind];
  for (let at = start; at < end; ) {
    const stop = REWRITTEN.find(source, at, end);
    output.copy(source, at, stop);
    if (stop === end) return;
    const letter = array[stop + 1];
    if (array[stop] !== BACKSLASH) {
      output.copy(spellings[array[stop]]);
      at = stop + 1;
    } else if (letter === LETTER_U || letter === CAPITAL_U) {
      at = writeNumericEscape(output, array, stop, spellings);
    } else if (kind === "string" && (letter === APOSTROPHE || IS_KEPT_ESCAPE[letter] === 1)) {
      at = stop + 2;
      output.copy(source, letter === APOSTROPHE ? stop + 1 : stop, at);
    } else {
      throw badEscape(array, stop, 2);
    }
  }
}

function writeNumericEscape(output: Output, array: Buffer, start: number, spellings: readonly Bytes[]): number {
  let end = start + (array[start + 1] === LETTER_U ? 6 : 10);
  let code = hexValue(array, start + 2, end);
  // Programs that think in UTF-16 write a character beyond U+FFFF as two escapes.
  if (code >= 0xd800 && code < 0xdc00 && array[end] === BACKSLASH && array[end + 1] === LETTER_U) {
    const low = hexValue(array, end + 2, end + 6);
    if (low >= 0xdc00 && low < 0xe000) {
      code = 0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00);
      end += 6;
    }
  }
  if (code < 0 || code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) throw badEscape(array, start, end - start);
  if (code < 0x80) output.copy(spellings[code]);
  else writeMultibyte(output, code);
  return end;
}

function writeMultibyte(output: Output, code: number): void {
  const following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  output.byte(((0xff80 >> following) & 0xff) | (code >> (6 * following)));
  for (let shift = 6 * (following - 1); shift >= 0; shift -= 6) output.byte(0x80 | ((code >> shift) & 0x3f));
}

/** -1 unless every byte is a hexadecimal digit. */
function hexValue(array: Buffer, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    if (at >= array.length || HEX_VALUE[array[at]] < 0) return -1;
    value = value * 16 + HEX_VALUE[array[at]];
  }
  return value;
}

function badEscape(array: Buffer, start: number, length: number): Refusal {
  return new Refusal(`${excerpt(array.toString("utf8", start, start + length))} is not a valid escape here`);
}

function asciiSpellings(text: (character: string) => string): Bytes[] {
  return Array.from({ length: 128 }, (_, code) => new Bytes(text(String.fromCharCode(code)).slice(1, -1)));
}
