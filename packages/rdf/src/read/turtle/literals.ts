import {
  APOSTROPHE,
  AT_SIGN,
  BACKSLASH,
  Bytes,
  byteTable,
  CARET,
  DOT,
  LINE_FEED,
  type Output,
  QUOTE,
  RETURN,
  StopBytes,
} from "../../bytes.ts";
import { XSD, XSD_STRING } from "../../term.ts";
import { writeCanonical } from "../canonical.ts";
import { Refusal } from "../refusal.ts";
import { endOfLanguageTag, writeLowerCase } from "../term-scanner.ts";
import type { Cursor } from "./cursor.ts";
import type { Names } from "./names.ts";

const STRING_STOP = new StopBytes(/["'\\\r\n]/);
const IS_DIGIT = byteTable(/\d/);
const IS_SIGN = byteTable(/[+-]/);
const IS_EXPONENT = byteTable(/e/i);
const [INTEGER, DECIMAL, DOUBLE, BOOLEAN] = ["integer", "decimal", "double", "boolean"].map(
  (name) => new Bytes(`"^^<${XSD}${name}>`),
);
const STRING_DATATYPE = new Bytes(`^^<${XSD_STRING}>`);

/** Writes the term text of the string at the cursor with its language or datatype, and gives the size of the string. */
export function writeQuoted(cursor: Cursor, output: Output, names: Names): number {
  const start = output.length;
  writeString(cursor, output);
  const suffix = output.length;
  const byte = cursor.next();
  const { source, at } = cursor;
  if (byte === AT_SIGN) {
    const end = endOfLanguageTag(source.array, at);
    if (end < 0) throw cursor.expected("a language tag");
    writeLowerCase(output, source.array, at, end);
    cursor.at = end;
  } else if (byte === CARET && source.array[at + 1] === CARET) {
    cursor.at += 2;
    output.copy(source, at, cursor.at);
    if (!names.write(cursor.next())) throw cursor.expected("a datatype IRI");
    if (output.endsWith(suffix, STRING_DATATYPE)) output.length = suffix;
  }
  return suffix - start - 2;
}

function writeString(cursor: Cursor, output: Output): void {
  const { source, at: start, line } = cursor;
  const { array } = source;
  const quote = array[start];
  const isTriple = (at: number): boolean => array[at + 1] === quote && array[at + 2] === quote;
  const isLong = isTriple(start);
  let written = start + (isLong ? 3 : 1);
  output.byte(QUOTE);
  for (let at = written; ; at++) {
    at = STRING_STOP.find(source, at, source.length);
    const byte = array[at];
    if (byte === quote && (!isLong || isTriple(at))) {
      writeCanonical(output, source, written, at, "string");
      output.byte(QUOTE);
      cursor.at = at + (isLong ? 3 : 1);
      return;
    }
    if (byte === BACKSLASH) {
      if (array[at + 1] !== LINE_FEED && array[at + 1] !== RETURN) at++;
    } else if (byte === QUOTE) {
      writeCanonical(output, source, written, at, "string");
      output.byte(BACKSLASH);
      written = at;
    } else if (byte !== APOSTROPHE) {
      if (!isLong || at + 1 >= source.length) {
        cursor.moveTo(start, line);
        throw new Refusal(`the string ${cursor.word} is not closed${isLong ? "" : " on its line"}`);
      }
      cursor.at = at;
      cursor.passLineEnd();
      at = Math.max(at, cursor.at - 1);
    }
  }
}

/** False when no number starts at the cursor. */
export function writeNumber(cursor: Cursor, output: Output): boolean {
  const { array } = cursor.source;
  const digits = cursor.at + IS_SIGN[array[cursor.at]];
  const point = afterDigits(array, digits);
  const fraction = array[point] === DOT ? afterDigits(array, point + 1) : point;
  const hasFraction = fraction > point + 1;
  if (point === digits && !hasFraction) return false;
  const power = IS_EXPONENT[array[fraction]] === 1 ? fraction + 1 + IS_SIGN[array[fraction + 1]] : undefined;
  if (power !== undefined && IS_DIGIT[array[power]] === 1) writeBare(cursor, output, afterDigits(array, power), DOUBLE);
  else if (hasFraction) writeBare(cursor, output, fraction, DECIMAL);
  else writeBare(cursor, output, point, INTEGER);
  return true;
}

export function writeBoolean(cursor: Cursor, output: Output, end: number): void {
  writeBare(cursor, output, end, BOOLEAN);
}

function writeBare(cursor: Cursor, output: Output, end: number, closing: Bytes): void {
  output.byte(QUOTE);
  output.copy(cursor.source, cursor.at, end);
  output.copy(closing);
  cursor.at = end;
}

function afterDigits(array: Buffer, start: number): number {
  let end = start;
  while (IS_DIGIT[array[end]] === 1) end++;
  return end;
}
