import { type Literal, literal, XSD } from "@tartan/rdf";
import * as xsd from "@tartan/rdf/xsd";
import type { PageTexts, Values } from "../contract.ts";
import * as Kind from "./kinds.ts";
import { daysAt, digits, secondsAt } from "./parse-inline.ts";
import { SECONDS_PER_DAY } from "./values.ts";

export function newValues(length: number): Values {
  const buffer = new ArrayBuffer(13 * length);
  return {
    kinds: new Uint8Array(buffer, 12 * length, length),
    numbers: new Float64Array(buffer, 0, length),
    details: new Int32Array(buffer, 8 * length, length),
  };
}

/** In seconds since the year 0, from which `instant` counts. */
export const UNIX_EPOCH = 719_528 * SECONDS_PER_DAY;
export const MICROSECONDS = 1e6;
/** This far from 1970, a double holds the microseconds of whole seconds, and of any fraction, with a bit to spare. */
const [FARTHEST_SECOND, FARTHEST_FRACTION] = [2 ** 38, 2 ** 32];
/** No longer text is worth reading for a value. */
const LONGEST_TEXT = 128;

const NUMERIC_KINDS = { integer: Kind.INTEGER, decimal: Kind.DECIMAL, float: Kind.FLOAT, double: Kind.DOUBLE };
const TEMPORAL_KINDS: Partial<Record<xsd.TemporalType, number>> = {
  gYear: Kind.YEAR,
  date: Kind.DATE,
  dateTime: Kind.DATE_TIME,
};

/** Puts the value of a typed literal at a position. */
export function putValue({ value, datatype }: Literal, values: Values, at: number): void {
  values.kinds[at] = Kind.OTHER;
  const parsed = xsd.parseNumeric(value, datatype) ?? xsd.parseTemporal(value, datatype);
  if (parsed?.kind === "numeric") putNumber(parsed, values, at);
  else if (parsed) {
    const zone = parsed.zone === "" ? 0 : xsd.zoneMinutes(parsed) + Kind.ZONE_BIAS;
    const microseconds = Number(parsed.fraction.slice(0, 6).padEnd(6, "0"));
    const detail = parsed.fraction.length > 6 ? zone | Kind.ROUGH : zone;
    const kind = TEMPORAL_KINDS[parsed.type];
    if (kind) putTime(kind, xsd.instant(parsed) - UNIX_EPOCH, microseconds, detail, values, at);
  } else if (datatype === xsd.XSD_BOOLEAN) {
    const truth = xsd.parseBoolean(value);
    if (truth !== undefined) values.kinds[at] = Number(truth);
  }
}

function putNumber({ type, approximate, digits: form }: xsd.Numeric, values: Values, at: number): void {
  const point = form.indexOf(".");
  const scale = point < 0 ? 0 : form.length - point - 1;
  const size = Math.abs(approximate);
  const fits = form === "" || (scale <= Kind.MOST_FRACTION_DIGITS && size * 10 ** scale < Kind.EXACT_LIMIT / 2);
  // Near the ends of a double's range, the number would not even be roughly the value.
  if (!fits && !(size > 1e-100 && size < 1e100)) return;
  values.kinds[at] = NUMERIC_KINDS[type];
  values.numbers[at] = approximate;
  values.details[at] = fits ? scale : Kind.ROUGH;
}

function putTime(kind: number, seconds: number, fraction: number, detail: number, values: Values, at: number): boolean {
  const fits = Math.abs(seconds) < (fraction === 0 ? FARTHEST_SECOND : FARTHEST_FRACTION);
  if (!fits) return false;
  values.kinds[at] = kind;
  values.numbers[at] = seconds * MICROSECONDS + fraction;
  values.details[at] = detail;
  return true;
}

/** Like `putValue`, from the term text between `start` and `end`. */
export function readValue(page: PageTexts, start: number, end: number, values: Values, at: number): void {
  if (readDateTime(page, start, end, values, at)) return;
  // No form that has a value has an escape, or a character beyond ASCII.
  const text = end - start > LONGEST_TEXT ? "" : page.texts.toString("latin1", start, end);
  const close = text.lastIndexOf('"');
  putValue(literal(text.slice(1, close), text.slice(close + '"^^<'.length, -1)), values, at);
}

const ENDING = Buffer.from(`"^^<${XSD}dateTime>`);
/** Eight bytes at a time, the last word overlapping. No eight bytes of UTF-8 spell a NaN, so doubles can carry them. */
const WORD_STARTS = Int32Array.from({ length: Math.ceil(ENDING.length / 8) }, (_, word) =>
  Math.min(8 * word, ENDING.length - 8),
);
const ENDING_WORDS = Float64Array.from(WORD_STARTS, (start) => ENDING.readDoubleLE(start));
const WHOLE_SECONDS = '"0000-00-00T00:00:00'.length;
const OFFSET = "+00:00".length;
const [PLUS, MINUS, POINT, ZERO, COLON, UTC] = Buffer.from("+-.0:Z");
const WIDEST_OFFSET_MINUTES = 14 * 60;

/** Timestamps are the commonest values in a dictionary, so their usual forms are read with no string made. */
function readDateTime(page: PageTexts, start: number, end: number, values: Values, at: number): boolean {
  const { texts: bytes, words } = page;
  const close = end - ENDING.length;
  if (close < start + WHOLE_SECONDS) return false;
  for (let word = 0; word < WORD_STARTS.length; word++) {
    if (words.getFloat64(close + WORD_STARTS[word], true) !== ENDING_WORDS[word]) return false;
  }
  let fraction = 0;
  let rough = 0;
  let next = start + WHOLE_SECONDS;
  if (bytes[next] === POINT) {
    const first = ++next;
    for (; bytes[next] >= ZERO && bytes[next] <= ZERO + 9; next++) {
      if (next < first + 6) fraction = fraction * 10 + bytes[next] - ZERO;
      else if (bytes[next] !== ZERO) rough = Kind.ROUGH;
    }
    if (next === first) return false;
    for (let digit = next; digit < first + 6; digit++) fraction *= 10;
  }
  const minutes = offsetMinutes(bytes, next, close);
  const seconds = daysAt(bytes, start + 1) * SECONDS_PER_DAY + secondsAt(bytes, start + 11) - 60 * minutes;
  const zone = next === close ? 0 : minutes + Kind.ZONE_BIAS;
  return putTime(Kind.DATE_TIME, seconds, fraction, zone | rough, values, at);
}

function offsetMinutes(bytes: Uint8Array, start: number, end: number): number {
  if (start === end || (start + 1 === end && bytes[start] === UTC)) return 0;
  const sign = bytes[start] === PLUS ? 1 : bytes[start] === MINUS ? -1 : Number.NaN;
  if (end - start !== OFFSET || bytes[start + 3] !== COLON) return Number.NaN;
  const minutes = digits(bytes, start + 4, end);
  const total = digits(bytes, start + 1, start + 3) * 60 + minutes;
  return minutes < 60 && total <= WIDEST_OFFSET_MINUTES ? sign * total : Number.NaN;
}
