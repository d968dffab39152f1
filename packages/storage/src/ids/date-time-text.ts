import { XSD } from "@tartan/rdf";
import type { PageTexts } from "../contract.ts";
import { daysAt, digits, secondsAt } from "./parse-inline.ts";
import { SECONDS_PER_DAY } from "./values.ts";

// A dateTime with a fraction or an offset is in the dictionary. These read one from the term text between
// `start` and `end`, and give NaN for any other term, and for the rare forms, such as a year of five digits.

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

/** Whole milliseconds since 1970, rounded down. With no zone it is in UTC. */
export function instantOfText({ texts: bytes, words }: PageTexts, start: number, end: number): number {
  const close = end - ENDING.length;
  if (close < start + WHOLE_SECONDS) return Number.NaN;
  for (let word = 0; word < WORD_STARTS.length; word++) {
    if (words.getFloat64(close + WORD_STARTS[word], true) !== ENDING_WORDS[word]) return Number.NaN;
  }
  let milliseconds = 0;
  let zone = start + WHOLE_SECONDS;
  if (bytes[zone] === POINT) {
    const first = ++zone;
    for (; bytes[zone] >= ZERO && bytes[zone] <= ZERO + 9; zone++);
    if (zone === first) return Number.NaN;
    for (let at = first; at < first + 3; at++) milliseconds = milliseconds * 10 + (at < zone ? bytes[at] - ZERO : 0);
  }
  const local = daysAt(bytes, start + 1) * SECONDS_PER_DAY + secondsAt(bytes, start + 11);
  return (local - 60 * offsetMinutes(bytes, zone, close)) * 1000 + milliseconds;
}

/** The day as it is written, in days since 1970. */
export function dayOfText(page: PageTexts, start: number, end: number): number {
  return Number.isNaN(instantOfText(page, start, end)) ? Number.NaN : daysAt(page.texts, start + 1);
}

function offsetMinutes(bytes: Uint8Array, start: number, end: number): number {
  if (start === end || (start + 1 === end && bytes[start] === UTC)) return 0;
  const sign = bytes[start] === PLUS ? 1 : bytes[start] === MINUS ? -1 : Number.NaN;
  if (end - start !== OFFSET || bytes[start + 3] !== COLON) return Number.NaN;
  const minutes = digits(bytes, start + 4, end);
  const total = digits(bytes, start + 1, start + 3) * 60 + minutes;
  return minutes < 60 && total <= WIDEST_OFFSET_MINUTES ? sign * total : Number.NaN;
}
