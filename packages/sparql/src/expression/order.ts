/** A total order that extends https://www.w3.org/TR/sparql11-query/#modOrderBy. */
import type { Term } from "@tartan/rdf";
import {
  codePointSortKey,
  compareDigits,
  type Duration,
  durationLength,
  hasPart,
  instant,
  numericToString,
  type Temporal,
} from "@tartan/rdf/xsd";
import { isString, termValue } from "../functions/value.ts";

/** Its fields are compared in this order. */
export interface OrderKey {
  readonly rank: number;
  readonly number: number;
  readonly text: string;
  readonly detail: string;
}

const RANK = {
  unbound: 0,
  blank: 1,
  iri: 2,
  nan: 3,
  numeric: 4,
  boolean: 5,
  /** Whatever has a year. */
  timeline: 6,
  time: 7,
  /** The days and months that come round again. */
  recurring: 8,
  duration: 9,
  string: 10,
  other: 11,
};

/** Of those that start at the same instant, the longer comes first. */
const LONGEST_FIRST: readonly Temporal["type"][] = [
  "gYear",
  "gYearMonth",
  "date",
  "dateTime",
  "gMonth",
  "gMonthDay",
  "gDay",
];
/** Added to a number of months, it gives ten digits, which order as text. */
const MONTHS_BIAS = 5e9;

export function orderKey(term: Term | undefined): OrderKey {
  if (!term) return key(RANK.unbound, 0);
  const value = termValue(term);
  switch (value.kind) {
    case "numeric":
      return Number.isNaN(value.approximate) ? key(RANK.nan, 0) : key(RANK.numeric, value.approximate, value.digits);
    case "boolean":
      return key(RANK.boolean, Number(value.value));
    case "temporal":
      return temporalKey(value);
    case "duration":
      return durationKey(value);
    case "literal":
      return isString(value)
        ? key(RANK.string, 0, codePointSortKey(value.value), value.language)
        : key(RANK.other, 0, value.datatype, codePointSortKey(value.value));
    default:
      return key(RANK[value.kind], 0, codePointSortKey(value.value));
  }
}

/** Zero for distinct terms of equal value, such as 1 and 1.0, so that the next condition decides. */
export function compareOrderKeys(left: OrderKey, right: OrderKey): number {
  if (left.rank !== right.rank) return left.rank - right.rank;
  if (left.number !== right.number) return left.number < right.number ? -1 : 1;
  if (left.text === right.text) return left.detail === right.detail ? 0 : left.detail < right.detail ? -1 : 1;
  if (left.rank !== RANK.numeric && left.rank !== RANK.duration) return left.text < right.text ? -1 : 1;
  // Promotion would not be transitive, so among exact numbers a double counts as its shortest numeral.
  return compareDigits(left.text || String(left.number), right.text || String(right.number));
}

function temporalKey(value: Temporal): OrderKey {
  const rank = hasPart(value, "year") ? RANK.timeline : value.type === "time" ? RANK.time : RANK.recurring;
  return key(rank, instant(value), value.fraction, String(LONGEST_FIRST.indexOf(value.type)));
}

function durationKey(value: Duration): OrderKey {
  const length = durationLength(value);
  return key(RANK.duration, length.approximate, numericToString(length), String(value.months + MONTHS_BIAS));
}

function key(rank: number, number: number, text = "", detail = ""): OrderKey {
  return { rank, number, text, detail };
}
