/** Dates, times and partial dates: https://www.w3.org/TR/xmlschema11-2/#theSevenPropertyModel */
import { type Literal, literal, XSD } from "../term.ts";
import { addMonths, type CalendarDate, dateOfDayNumber, dayNumber, daysInMonth, SECONDS_PER_DAY } from "./calendar.ts";
import { XSD_DATE_TIME_STAMP } from "./datatypes.ts";

/** The name of the datatype. */
export type TemporalType = "dateTime" | "date" | "time" | "gYear" | "gYearMonth" | "gMonth" | "gMonthDay" | "gDay";

export type TemporalPart = "year" | "month" | "day" | "time";

/** The parts that its type lacks are filled in so that it stands for its first instant. */
export interface Temporal extends CalendarDate {
  readonly kind: "temporal";
  readonly type: TemporalType;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  /** The digits after the point, with no trailing zero, so that they compare as strings. */
  readonly fraction: string;
  /** As written: empty, `Z` or `+hh:mm`. */
  readonly zone: string;
}

/** Years have at most eight digits, which keeps every instant a safe integer. */
export const LAST_YEAR = 99_999_999;
export const WIDEST_ZONE_SECONDS = 14 * 3600;

/** How each type is written, before its zone. */
const LAYOUTS: Readonly<Record<TemporalType, string>> = {
  dateTime: "{year}-{month}-{day}T{time}",
  date: "{year}-{month}-{day}",
  time: "{time}",
  gYear: "{year}",
  gYearMonth: "{year}-{month}",
  gMonth: "--{month}",
  gMonthDay: "--{month}-{day}",
  gDay: "---{day}",
};
const PART_PATTERNS: Readonly<Record<TemporalPart, string>> = {
  year: "(-?(?:[1-9]\\d{4,7}|\\d{4}))",
  month: "(0[1-9]|1[0-2])",
  day: "(0[1-9]|[1-3]\\d)",
  time: "(\\d\\d):([0-5]\\d):([0-5]\\d)(?:\\.(\\d+))?",
};
const ZONE_PATTERN = "(Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?";
/** XPath puts values without a year in this one, where February has its 29th. */
const REFERENCE_YEAR = 1972;

interface Syntax extends Readonly<Record<TemporalPart, boolean>> {
  readonly type: TemporalType;
  readonly datatype: string;
  readonly lexical: RegExp;
  /** Its layout: plain text at the even places, and the names of parts at the odd ones. */
  readonly pieces: readonly string[];
}

const SYNTAXES = Object.fromEntries(
  Object.keys(LAYOUTS).map((type) => [type, syntaxOf(type as TemporalType)]),
) as Record<TemporalType, Syntax>;

export const TEMPORAL_TYPES: ReadonlyMap<string, TemporalType> = new Map<string, TemporalType>([
  ...Object.values(SYNTAXES).map(({ datatype, type }): [string, TemporalType] => [datatype, type]),
  [XSD_DATE_TIME_STAMP, "dateTime"],
]);

function syntaxOf(type: TemporalType): Syntax {
  const pieces = LAYOUTS[type].split(/[{}]/);
  const pattern = pieces.map((piece, at) => (at % 2 === 0 ? piece : PART_PATTERNS[piece as TemporalPart])).join("");
  const [year, month, day, time] = Object.keys(PART_PATTERNS).map((part) => pieces.includes(part));
  const lexical = new RegExp(`^${pattern}${ZONE_PATTERN}$`);
  return { type, year, month, day, time, datatype: XSD + type, lexical, pieces };
}

export function hasPart({ type }: Pick<Temporal, "type">, part: TemporalPart): boolean {
  return SYNTAXES[type][part];
}

/** Undefined unless the datatype is temporal and the lexical form is one of its own. */
export function parseTemporal(lexical: string, datatype: string): Temporal | undefined {
  const type = TEMPORAL_TYPES.get(datatype);
  const syntax = type && SYNTAXES[type];
  const match = syntax?.lexical.exec(lexical);
  if (!syntax || !match) return undefined;
  let group = 1;
  const value: Temporal = {
    kind: "temporal",
    type: syntax.type,
    year: syntax.year ? Number(match[group++]) + 0 : REFERENCE_YEAR,
    month: syntax.month ? Number(match[group++]) : 1,
    day: syntax.day ? Number(match[group++]) : 1,
    hour: syntax.time ? Number(match[group++]) : 0,
    minute: syntax.time ? Number(match[group++]) : 0,
    second: syntax.time ? Number(match[group++]) : 0,
    fraction: syntax.time ? withoutTrailingZeros(match[group++] ?? "") : "",
    zone: match[group] ?? "",
  };
  if (value.day > daysInMonth(value.year, value.month)) return undefined;
  if (datatype === XSD_DATE_TIME_STAMP && value.zone === "") return undefined;
  if (value.hour < 24) return value;
  if (value.hour > 24 || value.minute || value.second || value.fraction) return undefined;
  return narrowed({ ...value, ...dateOfDayNumber(dayNumber(value) + 1), hour: 0 }, value.type);
}

/** The value as one of `type`, without the parts that this lacks. */
export function narrowed(value: Temporal, type: TemporalType): Temporal {
  const { year, month, day, time } = SYNTAXES[type];
  return {
    kind: "temporal",
    type,
    year: year ? value.year : REFERENCE_YEAR,
    month: month ? value.month : 1,
    day: day ? value.day : 1,
    hour: time ? value.hour : 0,
    minute: time ? value.minute : 0,
    second: time ? value.second : 0,
    fraction: time ? value.fraction : "",
    zone: value.zone,
  };
}

/** XPath's casts. A year or a month of a year also becomes anything that a date can, by its first day. */
export function convertTemporal(value: Temporal, type: TemporalType): Temporal | undefined {
  const canConvert = type === "time" ? hasPart(value, "time") : hasPart(value, "year");
  return canConvert || type === value.type ? narrowed(value, type) : undefined;
}

/** Minutes ahead of UTC, which is also the implicit time zone. */
export function zoneMinutes({ zone }: Temporal): number {
  if (zone.length <= 1) return 0;
  const minutes = Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4));
  return zone[0] === "-" ? 0 - minutes : minutes;
}

export function zoneText(minutes: number): string {
  const size = Math.abs(minutes);
  return size === 0 ? "Z" : `${minutes < 0 ? "-" : "+"}${padded(Math.floor(size / 60))}:${padded(size % 60)}`;
}

/** Whole seconds from the start of year 0 in UTC to the start of the value. */
export function instant(value: Temporal): number {
  return ((dayNumber(value) * 24 + value.hour) * 60 + value.minute - zoneMinutes(value)) * 60 + value.second;
}

/** For a value with a year: the first whole second after it. */
export function instantAfter(value: Temporal): number {
  if (hasPart(value, "day")) return instant(value) + (value.type === "date" ? SECONDS_PER_DAY : 1);
  return instant({ ...value, ...addMonths(value, value.type === "gYear" ? 12 : 1) });
}

/**
 * A value with no zone is in the implicit one, as XPath has it. The W3C's SPARQL tests expect two exceptions: a date
 * and a dateTime have no order, and neither have two dates where a missing zone could decide.
 */
export function compareTemporals(left: Temporal, right: Temporal): number | undefined {
  if (left.type !== right.type) return comparePeriods(left, right);
  const difference = instant(left) - instant(right);
  const oneHasZone = (left.zone === "") !== (right.zone === "");
  if (left.type === "date" && oneHasZone && Math.abs(difference) <= WIDEST_ZONE_SECONDS) return undefined;
  if (difference !== 0 || left.fraction === right.fraction) return Math.sign(difference);
  return left.fraction < right.fraction ? -1 : 1;
}

/** A year, or a month of one, is neither before nor after what lies within it. */
function comparePeriods(left: Temporal, right: Temporal): number | undefined {
  if (!hasPart(left, "year") || !hasPart(right, "year")) return undefined;
  if (hasPart(left, "day") && hasPart(right, "day")) return undefined;
  return instantAfter(left) <= instant(right) ? -1 : instantAfter(right) <= instant(left) ? 1 : 0;
}

/** The canonical literal, in the value's own time zone. */
export function temporalLiteral(value: Temporal): Literal {
  const { pieces, datatype } = SYNTAXES[value.type];
  const text = pieces.reduce((all, piece, at) => all + (at % 2 === 0 ? piece : partText(value, piece as TemporalPart)));
  return literal(text + (value.zone && zoneText(zoneMinutes(value))), datatype);
}

function partText(value: Temporal, part: TemporalPart): string {
  const { year, hour, minute, second, fraction } = value;
  if (part === "year") return `${year < 0 ? "-" : ""}${padded(Math.abs(year), 4)}`;
  if (part !== "time") return padded(value[part]);
  return `${padded(hour)}:${padded(minute)}:${padded(second)}${fraction && `.${fraction}`}`;
}

function withoutTrailingZeros(digits: string): string {
  let length = digits.length;
  while (digits[length - 1] === "0") length--;
  return digits.slice(0, length);
}

function padded(value: number, width = 2): string {
  return String(value).padStart(width, "0");
}
