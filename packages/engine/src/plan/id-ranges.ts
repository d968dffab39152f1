import type { Literal, Term } from "@tartan/rdf";
import { hasPart, instant, instantAfter, parseNumeric, parseTemporal } from "@tartan/rdf/xsd";
import type { ValueSpan } from "@tartan/storage";
import {
  DECIMAL_SCALE,
  dateId,
  dateTimeId,
  decimalId,
  integerId,
  MICROSECONDS,
  makeId,
  Tag,
  UNIX_EPOCH,
} from "@tartan/storage/ids";
import { SECONDS_PER_DAY } from "../terms/values.ts";
import type { IdRange } from "./plan.ts";

type Side = "below" | "above" | "at";

/** How the values of one tag become ids; 0 for a value beyond those that it holds. */
interface Scale {
  readonly tag: number;
  readonly unit: number;
  idOf(units: number): number;
}

/** The values that may be level with a term, and the inlined ids that it can be compared with. */
interface Span {
  readonly least: number;
  readonly greatest: number;
  readonly scales: readonly Scale[];
}

const NUMBERS: readonly Scale[] = [
  { tag: Tag.integer, unit: 1, idOf: integerId },
  { tag: Tag.decimal, unit: 1 / DECIMAL_SCALE, idOf: (millionths) => decimalId(millionths, 0) },
];
const DATES: readonly Scale[] = [{ tag: Tag.date, unit: SECONDS_PER_DAY, idOf: dateId }];
const DATE_TIMES: readonly Scale[] = [
  { tag: Tag.utcDateTime, unit: 1, idOf: (seconds) => dateTimeId(seconds, true) },
  { tag: Tag.localDateTime, unit: 1, idOf: (seconds) => dateTimeId(seconds, false) },
];

/** A comparison with an xsd:float rounds the other side by up to this share. */
const FLOAT_ROUNDING = 2 ** -22;

/** Beyond these, a float is zero or infinite. */
const [LEAST_FLOAT, GREATEST_FLOAT] = [1e-37, 1e38];

export function wholeTag(tag: number): IdRange {
  return [makeId(tag, 0), makeId(tag + 1, 0) - 1];
}

/**
 * Ranges that hold every id whose term is on this side of a number or a date, or equal to it, and a few more. They
 * include all typed literals of the dictionary, where a value such as "007" is. Undefined for any other term.
 */
export function rangesAround(term: Term, side: Side): readonly IdRange[] | undefined {
  if (term.kind !== "literal") return undefined;
  const span = numberSpan(term) ?? timeSpan(term);
  if (!span) return undefined;
  const ranges = span.scales.map(({ tag, unit, idOf }): IdRange => {
    const [first, last] = wholeTag(tag);
    const idNear = (units: number): number => idOf(units) || (units < 0 ? first : last);
    return [
      side === "below" ? first : idNear(Math.floor(span.least / unit) - 1),
      side === "above" ? last : idNear(Math.ceil(span.greatest / unit) + 1),
    ];
  });
  return [wholeTag(Tag.otherLiteral), ...ranges];
}

/** Likewise a span that holds the number of every such value in the dictionary. */
export function valuesAround(term: Term, side: Side): ValueSpan | undefined {
  if (term.kind !== "literal") return undefined;
  const span = numberSpan(term) ?? timeSpan(term);
  if (!span || Math.abs(span.least) > GREATEST_FLOAT) return undefined;
  const { least, greatest, scales } = span;
  const unit = scales === NUMBERS ? 1 : MICROSECONDS;
  // A date that starts before a year may still overlap it.
  const timeSlack = scales === DATE_TIMES ? 1 : SECONDS_PER_DAY;
  const slack = scales === NUMBERS ? Math.abs(least) * FLOAT_ROUNDING + LEAST_FLOAT : timeSlack;
  return {
    low: side === "below" ? undefined : (least - slack) * unit,
    high: side === "above" ? undefined : (greatest + slack) * unit,
  };
}

function numberSpan({ value, datatype }: Literal): Span | undefined {
  const number = parseNumeric(value, datatype);
  if (!number || !Number.isFinite(number.approximate)) return undefined;
  const slack = number.type === "float" ? Math.abs(number.approximate) * FLOAT_ROUNDING : 0;
  return { least: number.approximate - slack, greatest: number.approximate + slack, scales: NUMBERS };
}

/** A year, or a month of one, is level with all the dates and dateTimes within it. */
function timeSpan({ value, datatype }: Literal): Span | undefined {
  const time = parseTemporal(value, datatype);
  if (!time || !hasPart(time, "year")) return undefined;
  const scales = time.type === "date" ? DATES : time.type === "dateTime" ? DATE_TIMES : [...DATES, ...DATE_TIMES];
  const end = hasPart(time, "day") ? instant(time) : instantAfter(time);
  return { least: instant(time) - UNIX_EPOCH, greatest: end - UNIX_EPOCH, scales };
}

export function intersectRanges(left: readonly IdRange[], right: readonly IdRange[]): readonly IdRange[] {
  return left
    .flatMap(([low, high]) => right.map(([from, to]): IdRange => [Math.max(low, from), Math.min(high, to)]))
    .filter(([low, high]) => low <= high);
}

/** Exactly the stored ids that pass isIRI, isBlank or isLiteral. Undefined for any other function. */
export function rangeOfKind(test: string): IdRange | undefined {
  if (test === "isliteral") return [makeId(Tag.string, 0), Number.MAX_SAFE_INTEGER];
  if (test === "isblank") return wholeTag(Tag.blankNode);
  return test === "isiri" ? wholeTag(Tag.iri) : undefined;
}
