/** https://www.w3.org/TR/xmlschema11-2/#duration */
import { type Literal, literal, XSD } from "../term.ts";
import { abs, add, floor, negate, subtract } from "./arithmetic.ts";
import { addMonths, type CalendarDate, dayNumber, SECONDS_PER_DAY } from "./calendar.ts";
import { compareNumerics, exact, type Numeric, numericToString, safeInteger } from "./numeric.ts";

/** The name of the datatype. */
export type DurationType = "duration" | "dayTimeDuration" | "yearMonthDuration";

/** Its two amounts never have opposite signs. */
export interface Duration {
  readonly kind: "duration";
  readonly type: DurationType;
  readonly months: number;
  /** An integer or a decimal. */
  readonly seconds: Numeric;
}

/** The parts of the canonical form, each with the sign of the whole. */
export interface DurationParts {
  readonly years: number;
  readonly months: number;
  readonly days: number;
  readonly hours: number;
  readonly minutes: number;
  readonly seconds: Numeric;
}

export const DURATION_TYPES: ReadonlyMap<string, DurationType> = new Map(
  (["duration", "dayTimeDuration", "yearMonthDuration"] as const).map((type) => [XSD + type, type]),
);

/** Each is a little over 100 million years, so that both together are a safe integer of seconds. */
const MOST_MONTHS = 1.5e9;
const MOST_SECONDS = 4e15;

const ZERO = safeInteger(0);
const LEXICAL =
  /^(-?)P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d*)?|\.\d+)S)?)?$/;

/** From these days, months add up to the fewest and the most days. */
const REFERENCE_DATES: readonly CalendarDate[] = [
  { year: 1696, month: 9, day: 1 },
  { year: 1697, month: 2, day: 1 },
  { year: 1903, month: 3, day: 1 },
  { year: 1903, month: 7, day: 1 },
];

/** Undefined if it is too long, or if the amounts have opposite signs. */
export function duration(type: DurationType, months: number, seconds: Numeric): Duration | undefined {
  if (!(Math.abs(months) <= MOST_MONTHS && Math.abs(seconds.approximate) <= MOST_SECONDS)) return undefined;
  return months * compareNumerics(seconds, ZERO) < 0
    ? undefined
    : { kind: "duration", type, months: months + 0, seconds };
}

/** Undefined unless the datatype is a duration and the lexical form is one of its own. */
export function parseDuration(lexical: string, datatype: string): Duration | undefined {
  const type = DURATION_TYPES.get(datatype);
  const match = type && LEXICAL.exec(lexical);
  if (!type || !match) return undefined;
  if (type === "dayTimeDuration" && (match[2] || match[3])) return undefined;
  if (type === "yearMonthDuration" && /[DT]/.test(lexical)) return undefined;
  const [years, months, days, hours, minutes] = match.slice(2, 7).map((digits) => Number(digits ?? 0));
  const whole = ((days * 24 + hours) * 60 + minutes) * 60;
  if (whole > MOST_SECONDS) return undefined;
  const value = duration(type, years * 12 + months, add(safeInteger(whole), exact("decimal", match[7] ?? "0")));
  return value && match[1] ? negateDuration(value) : value;
}

export function negateDuration(value: Duration): Duration {
  return { ...value, months: 0 - value.months, seconds: negate(value.seconds) };
}

/** Drops the amount that the type lacks. */
export function convertDuration({ months, seconds }: Duration, type: DurationType): Duration {
  return {
    kind: "duration",
    type,
    months: type === "dayTimeDuration" ? 0 : months,
    seconds: type === "yearMonthDuration" ? ZERO : seconds,
  };
}

/** The seconds that it lasts from a fixed day. Ordering by these agrees with `compareDurations`. */
export function durationLength({ months, seconds }: Duration, from: CalendarDate = REFERENCE_DATES[0]): Numeric {
  if (months === 0) return seconds;
  return add(safeInteger((dayNumber(addMonths(from, months)) - dayNumber(from)) * SECONDS_PER_DAY), seconds);
}

export function equalDurations(left: Duration, right: Duration): boolean {
  return left.months === right.months && compareNumerics(left.seconds, right.seconds) === 0;
}

/** Undefined where it depends on which months are meant, as for P1M and P30D. */
export function compareDurations(left: Duration, right: Duration): number | undefined {
  if (left.months === right.months) return compareNumerics(left.seconds, right.seconds);
  const [order, ...others] = REFERENCE_DATES.map((from) =>
    compareNumerics(durationLength(left, from), durationLength(right, from)),
  );
  return order !== 0 && others.every((other) => other === order) ? order : undefined;
}

export function durationParts(value: Duration): DurationParts {
  const sign = isNegative(value) ? -1 : 1;
  const months = Math.abs(value.months);
  const minutes = Math.floor(floor(abs(value.seconds)).approximate / 60);
  return {
    years: sign * Math.floor(months / 12),
    months: sign * (months % 12),
    days: sign * Math.floor(minutes / (24 * 60)),
    hours: sign * (Math.floor(minutes / 60) % 24),
    minutes: sign * (minutes % 60),
    seconds: exact("decimal", subtract(value.seconds, safeInteger(sign * minutes * 60)).digits),
  };
}

export function durationLiteral(value: Duration): Literal {
  const { years, months, days, hours, minutes, seconds } = durationParts(value);
  const part = (amount: number, unit: string): string => (amount === 0 ? "" : Math.abs(amount) + unit);
  const secondsText = numericToString(abs(seconds));
  const time = part(hours, "H") + part(minutes, "M") + (secondsText === "0" ? "" : `${secondsText}S`);
  const parts = part(years, "Y") + part(months, "M") + part(days, "D") + (time && `T${time}`);
  const zero = value.type === "yearMonthDuration" ? "0M" : "T0S";
  return literal(`${isNegative(value) ? "-" : ""}P${parts || zero}`, XSD + value.type);
}

function isNegative({ months, seconds }: Duration): boolean {
  return months < 0 || compareNumerics(seconds, ZERO) < 0;
}
