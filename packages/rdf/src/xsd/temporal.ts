/** xsd:dateTime and xsd:date, on the proleptic Gregorian calendar of XML Schema 1.1, which has a year 0. */
import { type Literal, literal } from "../term.ts";
import { XSD_DATE, XSD_DATE_TIME, XSD_DATE_TIME_STAMP } from "./datatypes.ts";

export interface Temporal {
  readonly kind: "dateTime" | "date";
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  /** The digits after the point, with no trailing zero, so that they compare as strings. */
  readonly fraction: string;
  /** As written: empty, `Z` or `+hh:mm`. */
  readonly zone: string;
}

/** Years have at most eight digits, which keeps every instant a safe integer. */
const LEXICAL =
  /^(-?(?:[1-9]\d{4,7}|\d{4}))-(\d\d)-(\d\d)(?:T(\d\d):([0-5]\d):([0-5]\d)(?:\.(\d+))?)?(Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?$/;
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const WIDEST_ZONE_SECONDS = 14 * 3600;

/** Undefined unless the datatype is a date or a dateTime and the lexical form is one of its own. */
export function parseTemporal(lexical: string, datatype: string): Temporal | undefined {
  const kind = datatype === XSD_DATE ? "date" : "dateTime";
  if (kind === "dateTime" && datatype !== XSD_DATE_TIME && datatype !== XSD_DATE_TIME_STAMP) return undefined;
  const match = LEXICAL.exec(lexical);
  if (!match || (match[4] === undefined) !== (kind === "date")) return undefined;
  const value: Temporal = {
    kind,
    year: Number(match[1]) + 0,
    month: Number(match[2]),
    day: Number(match[3]),
    hour: Number(match[4] ?? 0),
    minute: Number(match[5] ?? 0),
    second: Number(match[6] ?? 0),
    fraction: withoutTrailingZeros(match[7] ?? ""),
    zone: match[8] ?? "",
  };
  if (value.month < 1 || value.month > 12 || value.day < 1 || value.day > daysInMonth(value)) return undefined;
  if (datatype === XSD_DATE_TIME_STAMP && value.zone === "") return undefined;
  if (value.hour < 24) return value;
  return value.hour === 24 && !value.minute && !value.second && !value.fraction ? nextMidnight(value) : undefined;
}

/** Minutes ahead of UTC, which is also the implicit time zone. */
export function zoneMinutes({ zone }: Temporal): number {
  if (zone.length <= 1) return 0;
  const minutes = Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4));
  return zone[0] === "-" ? 0 - minutes : minutes;
}

/** Whole seconds since the start of year 0 in UTC. */
export function instant(value: Temporal): number {
  const { year, month, day, hour, minute, second } = value;
  const leapDays = Math.ceil(year / 4) - Math.ceil(year / 100) + Math.ceil(year / 400);
  const days = year * 365 + leapDays + DAYS_BEFORE_MONTH[month - 1] + (month > 2 && isLeap(year) ? 1 : 0) + day - 1;
  return ((days * 24 + hour) * 60 + minute - zoneMinutes(value)) * 60 + second;
}

/**
 * Compares two values of one kind. A dateTime with no zone is in the implicit one, as XPath has it. Dates follow
 * XML Schema, as the W3C's SPARQL tests expect: where the missing zone could decide, the order is undefined.
 */
export function compareTemporals(left: Temporal, right: Temporal): number | undefined {
  const difference = instant(left) - instant(right);
  const oneHasZone = (left.zone === "") !== (right.zone === "");
  if (left.kind === "date" && oneHasZone && Math.abs(difference) <= WIDEST_ZONE_SECONDS) return undefined;
  if (difference !== 0 || left.fraction === right.fraction) return Math.sign(difference);
  return left.fraction < right.fraction ? -1 : 1;
}

/** The canonical literal, in the value's own time zone. */
export function temporalLiteral(value: Temporal): Literal {
  const { year, month, day, hour, minute, second, fraction } = value;
  const date = `${year < 0 ? "-" : ""}${padded(Math.abs(year), 4)}-${padded(month)}-${padded(day)}`;
  const zone = value.zone !== "" && zoneMinutes(value) === 0 ? "Z" : value.zone;
  if (value.kind === "date") return literal(date + zone, XSD_DATE);
  const time = `${padded(hour)}:${padded(minute)}:${padded(second)}${fraction && `.${fraction}`}`;
  return literal(`${date}T${time}${zone}`, XSD_DATE_TIME);
}

function nextMidnight(value: Temporal): Temporal {
  if (value.day < daysInMonth(value)) return { ...value, hour: 0, day: value.day + 1 };
  if (value.month < 12) return { ...value, hour: 0, day: 1, month: value.month + 1 };
  return { ...value, hour: 0, day: 1, month: 1, year: value.year + 1 };
}

function daysInMonth({ year, month }: Temporal): number {
  return DAYS_BEFORE_MONTH[month] - DAYS_BEFORE_MONTH[month - 1] + (month === 2 && isLeap(year) ? 1 : 0);
}

function isLeap(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

function withoutTrailingZeros(digits: string): string {
  let length = digits.length;
  while (digits[length - 1] === "0") length--;
  return digits.slice(0, length);
}

function padded(value: number, width = 2): string {
  return String(value).padStart(width, "0");
}
