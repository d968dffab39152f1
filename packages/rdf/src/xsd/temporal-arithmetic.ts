/** https://www.w3.org/TR/xpath-functions-31/#dateTime-arithmetic. Undefined is a dynamic error. */
import { add, divide, floor, multiply, round, subtract } from "./arithmetic.ts";
import { addMonths, dateOfDayNumber, dayNumber, SECONDS_PER_DAY } from "./calendar.ts";
import { type Duration, duration } from "./duration.ts";
import { convertNumeric, exact, isZeroOrNaN, type Numeric, numericToString, safeInteger } from "./numeric.ts";
import {
  hasPart,
  instant,
  LAST_YEAR,
  narrowed,
  type Temporal,
  WIDEST_ZONE_SECONDS,
  zoneMinutes,
  zoneText,
} from "./temporal.ts";

/** The months come first, and then the seconds. A time wraps round, and a date loses the hours that it gains. */
export function addDuration(value: Temporal, { type, months, seconds }: Duration): Temporal | undefined {
  if (isPartial(value) || (value.type === "time" && (type === "yearMonthDuration" || months !== 0))) return undefined;
  const clock = add(add(safeInteger((value.hour * 60 + value.minute) * 60), secondsOf(value)), seconds);
  const whole = floor(clock);
  const days = Math.floor(whole.approximate / SECONDS_PER_DAY);
  const rest = whole.approximate - days * SECONDS_PER_DAY;
  const moved: Temporal = {
    ...value,
    ...dateOfDayNumber(dayNumber(addMonths(value, months)) + days),
    hour: Math.floor(rest / 3600),
    minute: Math.floor(rest / 60) % 60,
    second: rest % 60,
    fraction: numericToString(subtract(clock, whole)).slice("0.".length),
  };
  const result = narrowed(moved, value.type);
  return Math.abs(result.year) <= LAST_YEAR ? result : undefined;
}

/** Of two times, or of dates and dateTimes in any mix. */
export function subtractTemporals(left: Temporal, right: Temporal): Duration | undefined {
  if (isPartial(left) || isPartial(right) || hasPart(left, "year") !== hasPart(right, "year")) return undefined;
  const minutes = safeInteger(instant(left) - left.second - (instant(right) - right.second));
  return duration("dayTimeDuration", 0, add(minutes, subtract(secondsOf(left), secondsOf(right))));
}

/** The seconds within the minute, with their fraction. */
export function secondsOf({ second, fraction }: Temporal): Numeric {
  return exact("decimal", fraction === "" ? String(second) : `${second}.${fraction}`);
}

/** How far the value's zone is ahead of UTC, if it has one. */
export function zoneOffset(value: Temporal): Duration | undefined {
  return value.zone === "" ? undefined : duration("dayTimeDuration", 0, safeInteger(zoneMinutes(value) * 60));
}

/** The same instant in another zone. A value with no zone just gets this one; with no offset, the zone is dropped. */
export function adjustToZone(value: Temporal, offset: Duration | undefined): Temporal | undefined {
  if (isPartial(value)) return undefined;
  if (!offset) return { ...value, zone: "" };
  const seconds = offset.seconds.approximate;
  const isWholeMinutes = seconds % 60 === 0 && isZeroOrNaN(subtract(offset.seconds, safeInteger(seconds)));
  if (offset.type === "yearMonthDuration" || offset.months !== 0) return undefined;
  if (Math.abs(seconds) > WIDEST_ZONE_SECONDS || !isWholeMinutes) return undefined;
  const shift = value.zone === "" ? 0 : seconds - zoneMinutes(value) * 60;
  return addDuration({ ...value, zone: zoneText(seconds / 60) }, { ...offset, seconds: safeInteger(shift) });
}

export function addDurations(left: Duration, right: Duration): Duration | undefined {
  const type = left.type === right.type ? left.type : "duration";
  return duration(type, left.months + right.months, add(left.seconds, right.seconds));
}

export function multiplyDuration(value: Duration, factor: Numeric): Duration | undefined {
  return scaled(value, factor, multiply);
}

export function divideDuration(value: Duration, divisor: Numeric): Duration | undefined {
  const isInfinite = divisor.digits === "" && Math.abs(divisor.approximate) === Infinity;
  return isInfinite ? multiplyDuration(value, safeInteger(0)) : scaled(value, divisor, divide);
}

/** Only where both are months alone, or both are seconds alone. */
export function divideDurations(left: Duration, right: Duration): Numeric | undefined {
  if (left.months === 0 && right.months === 0) return divide(left.seconds, right.seconds);
  const areMonths = isZeroOrNaN(left.seconds) && isZeroOrNaN(right.seconds);
  return areMonths ? divide(safeInteger(left.months), safeInteger(right.months)) : undefined;
}

function scaled(value: Duration, number: Numeric, operate: typeof multiply): Duration | undefined {
  const operand = convertNumeric(number, "decimal");
  const months = operand && operate(safeInteger(value.months), operand);
  const seconds = operand && operate(value.seconds, operand);
  return months && seconds && duration(value.type, round(months).approximate, seconds);
}

function isPartial({ type }: Temporal): boolean {
  return type !== "dateTime" && type !== "date" && type !== "time";
}
