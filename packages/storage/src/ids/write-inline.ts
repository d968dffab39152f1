import { type Literal, literal, XSD } from "@tartan/rdf";
import { dateOfDays } from "./calendar.ts";
import { Tag, tagOf } from "./tags.ts";
import {
  DECIMAL_SCALE,
  fractionDigitsOf,
  MAX_FRACTION_DIGITS,
  millionthsOf,
  SECONDS_PER_DAY,
  TRUE_ID,
  wholeValueOf,
} from "./values.ts";

/** The room that `writeInlineCell` may need. */
export const MAX_INLINE_BYTES = 72;

const MINUS = 0x2d;
const COLON = 0x3a;
const TRUE = Buffer.from("true");
const FALSE = Buffer.from("false");
const POWERS_OF_TEN = Array.from({ length: 17 }, (_, exponent) => 10 ** exponent);
/** By tag, from `Tag.integer` on. */
const DATATYPES = ["integer", "decimal", "boolean", "date", "dateTime", "dateTime"].map((name) => XSD + name);
const ENDINGS = DATATYPES.map((datatype) => Buffer.from(`"^^<${datatype}>`));

/** Writes an inlined id as a cell of a solution line, and gives the position after it. */
export function writeInlineCell(id: number, target: Uint8Array, at: number): number {
  const tag = tagOf(id);
  // A bare decimal without a point would be read as an integer.
  const isBare = tag === Tag.decimal ? fractionDigitsOf(id) > 0 : tag <= Tag.boolean;
  if (isBare) return writeForm(id, target, at);
  target[at] = 0x22;
  return writeBytes(ENDINGS[tag - Tag.integer], target, writeForm(id, target, at + 1));
}

const form = Buffer.alloc(MAX_INLINE_BYTES);

/** The literal that an inlined id stands for. */
export function inlinedTerm(id: number): Literal {
  return literal(form.toString("latin1", 0, writeForm(id, form, 0)), DATATYPES[tagOf(id) - Tag.integer]);
}

function writeForm(id: number, target: Uint8Array, at: number): number {
  switch (tagOf(id)) {
    case Tag.integer:
      return writeSigned(wholeValueOf(id), 1, target, at);
    case Tag.decimal:
      return writeDecimal(millionthsOf(id), fractionDigitsOf(id), target, at);
    case Tag.boolean:
      return writeBytes(id === TRUE_ID ? TRUE : FALSE, target, at);
    case Tag.date:
      return writeDate(wholeValueOf(id), target, at);
    default:
      return writeDateTime(wholeValueOf(id), tagOf(id) === Tag.utcDateTime, target, at);
  }
}

function writeBytes(bytes: Uint8Array, target: Uint8Array, at: number): number {
  target.set(bytes, at);
  return at + bytes.length;
}

/** Writes the last `count` digits of `value`. */
function writeDigits(value: number, count: number, target: Uint8Array, at: number): number {
  let rest = value;
  for (let digit = at + count - 1; digit >= at; digit--) {
    const tens = rest < 2 ** 31 ? ((rest | 0) / 10) | 0 : Math.floor(rest / 10);
    target[digit] = 0x30 + (rest - tens * 10);
    rest = tens;
  }
  return at + count;
}

/** Writes the sign of `value / scale`, and its whole part. */
function writeSigned(value: number, scale: number, target: Uint8Array, at: number): number {
  const whole = Math.floor(Math.abs(value) / scale);
  let count = 1;
  while (whole >= POWERS_OF_TEN[count]) count++;
  if (value < 0) target[at] = MINUS;
  return writeDigits(whole, count, target, value < 0 ? at + 1 : at);
}

function writeDecimal(millionths: number, fractionDigits: number, target: Uint8Array, at: number): number {
  const point = writeSigned(millionths, DECIMAL_SCALE, target, at);
  if (fractionDigits === 0) return point;
  target[point] = 0x2e;
  const shown = Math.abs(millionths) / POWERS_OF_TEN[MAX_FRACTION_DIGITS - fractionDigits];
  return writeDigits(shown, fractionDigits, target, point + 1);
}

function writeDate(days: number, target: Uint8Array, at: number): number {
  const date = dateOfDays(days);
  target[writeDigits((date / 10_000) | 0, 4, target, at)] = MINUS;
  target[writeDigits((date / 100) | 0, 2, target, at + 5)] = MINUS;
  return writeDigits(date, 2, target, at + 8);
}

function writeDateTime(seconds: number, isUtc: boolean, target: Uint8Array, at: number): number {
  const days = Math.floor(seconds / SECONDS_PER_DAY);
  const time = (seconds - days * SECONDS_PER_DAY) | 0;
  target[writeDate(days, target, at)] = 0x54;
  target[writeDigits((time / 3600) | 0, 2, target, at + 11)] = COLON;
  target[writeDigits(((time / 60) | 0) % 60, 2, target, at + 14)] = COLON;
  const end = writeDigits(time % 60, 2, target, at + 17);
  if (isUtc) target[end] = 0x5a;
  return isUtc ? end + 1 : end;
}
