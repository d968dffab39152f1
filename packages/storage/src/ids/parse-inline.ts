import { type Term, XSD } from "@tartan/rdf";
import { dateOfDays, daysOfDate } from "./calendar.ts";
import {
  dateId,
  dateTimeId,
  decimalId,
  FALSE_ID,
  integerId,
  MAX_FRACTION_DIGITS,
  SECONDS_PER_DAY,
  TRUE_ID,
} from "./values.ts";

type Parse = (bytes: Uint8Array, start: number, end: number) => number;

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const COLON = 0x3a;
const LONGEST_FORM = "0000-00-00T00:00:00Z".length;
const TRUE = Buffer.from("true");
const FALSE = Buffer.from("false");

const PARSERS = new Map<string, Parse>([
  [`${XSD}integer`, parseInteger],
  [`${XSD}decimal`, parseDecimal],
  [`${XSD}boolean`, parseBoolean],
  [`${XSD}date`, parseDate],
  [`${XSD}dateTime`, parseDateTime],
]);
const ENDINGS = [...PARSERS].map(([datatype, parse]) => ({ ending: Buffer.from(`"^^<${datatype}>`), parse }));

/** The id of the term text in `bytes[start, end)` if it is inlined, else 0. Allocates nothing. */
export function inlineText(bytes: Uint8Array, start: number, end: number): number {
  if (bytes[start] !== 0x22 || bytes[end - 1] !== 0x3e) return 0;
  for (let at = 0; at < ENDINGS.length; at++) {
    const { ending, parse } = ENDINGS[at];
    const close = end - ending.length;
    if (close > start && equals(bytes, close, end, ending)) return parse(bytes, start + 1, close);
  }
  return 0;
}

const form = new Uint8Array(LONGEST_FORM);

/** The id of a term if it is inlined, else 0. */
export function inlineTerm(term: Term): number {
  const { value } = term;
  const parse = term.kind === "literal" && value.length <= LONGEST_FORM && PARSERS.get(term.datatype);
  if (!parse) return 0;
  for (let at = 0; at < value.length; at++) form[at] = Math.min(value.charCodeAt(at), 0xff);
  return parse(form, 0, value.length);
}

function equals(bytes: Uint8Array, start: number, end: number, expected: Uint8Array): boolean {
  if (end - start !== expected.length) return false;
  for (let at = expected.length - 1; at >= 0; at--) if (bytes[start + at] !== expected[at]) return false;
  return true;
}

/** NaN unless there is at least one byte, and all are digits. */
export function digits(bytes: Uint8Array, start: number, end: number): number {
  let value = start < end ? 0 : Number.NaN;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return Number.NaN;
    value = value * 10 + digit;
  }
  return value;
}

function unpaddedDigits(bytes: Uint8Array, start: number, end: number): number {
  return bytes[start] === ZERO && end - start > 1 ? Number.NaN : digits(bytes, start, end);
}

function parseInteger(bytes: Uint8Array, start: number, end: number): number {
  if (bytes[start] !== MINUS) return integerId(unpaddedDigits(bytes, start, end));
  const magnitude = unpaddedDigits(bytes, start + 1, end);
  return magnitude > 0 ? integerId(-magnitude) : 0;
}

function parseDecimal(bytes: Uint8Array, start: number, end: number): number {
  const isNegative = bytes[start] === MINUS;
  let point = start;
  while (point < end && bytes[point] !== POINT) point++;
  const fractionDigits = Math.max(end - point - 1, 0);
  if (fractionDigits > MAX_FRACTION_DIGITS) return 0;
  let millionths = point < end ? digits(bytes, point + 1, end) : 0;
  for (let digit = fractionDigits; digit < MAX_FRACTION_DIGITS; digit++) millionths *= 10;
  millionths += unpaddedDigits(bytes, isNegative ? start + 1 : start, point) * 1e6;
  if (isNegative && millionths === 0) return 0;
  return decimalId(isNegative ? -millionths : millionths, fractionDigits);
}

function parseBoolean(bytes: Uint8Array, start: number, end: number): number {
  if (equals(bytes, start, end, TRUE)) return TRUE_ID;
  return equals(bytes, start, end, FALSE) ? FALSE_ID : 0;
}

/** NaN unless the ten bytes at `start` are a date that exists. */
export function daysAt(bytes: Uint8Array, start: number): number {
  const year = digits(bytes, start, start + 4);
  const month = digits(bytes, start + 5, start + 7);
  const day = digits(bytes, start + 8, start + 10);
  const isShaped = bytes[start + 4] === MINUS && bytes[start + 7] === MINUS;
  if (!(isShaped && year >= 1 && month >= 1 && month <= 12 && day >= 1)) return Number.NaN;
  const days = daysOfDate(year, month, day);
  return day <= 28 || dateOfDays(days) === year * 10_000 + month * 100 + day ? days : Number.NaN;
}

function parseDate(bytes: Uint8Array, start: number, end: number): number {
  return end - start === 10 ? dateId(daysAt(bytes, start)) : 0;
}

function parseDateTime(bytes: Uint8Array, start: number, end: number): number {
  const isUtc = end - start === 20 && bytes[end - 1] === 0x5a;
  if (!isUtc && end - start !== 19) return 0;
  return dateTimeId(daysAt(bytes, start) * SECONDS_PER_DAY + secondsAt(bytes, start + 10), isUtc);
}

/** NaN unless the nine bytes at `start` are a T and a time of day. */
export function secondsAt(bytes: Uint8Array, start: number): number {
  if (bytes[start] !== 0x54 || bytes[start + 3] !== COLON || bytes[start + 6] !== COLON) return Number.NaN;
  const hour = digits(bytes, start + 1, start + 3);
  const minute = digits(bytes, start + 4, start + 6);
  const second = digits(bytes, start + 7, start + 9);
  return hour < 24 && minute < 60 && second < 60 ? hour * 3600 + minute * 60 + second : Number.NaN;
}
