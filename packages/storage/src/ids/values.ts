import { payloadOf, TAG_UNIT, Tag } from "./tags.ts";

// Every function that makes an id gives 0 for a value that cannot be inlined.

const BIAS = 2 ** 48;
const DECIMAL_BIAS = 2 ** 45;
export const MAX_FRACTION_DIGITS = 6;
/** A decimal is held as a whole number of millionths. */
export const DECIMAL_SCALE = 10 ** MAX_FRACTION_DIGITS;
export const SECONDS_PER_DAY = 86_400;
/** 0001-01-01 and 9999-12-31, in days since 1970-01-01. */
const FIRST_DAY = -719_162;
const LAST_DAY = 2_932_896;

export const FALSE_ID = Tag.boolean * TAG_UNIT;
export const TRUE_ID = FALSE_ID + 1;

export function integerId(value: number): number {
  return value >= -BIAS && value < BIAS ? Tag.integer * TAG_UNIT + BIAS + value : 0;
}

/** The decimal `millionths / 10^6`, written with `fractionDigits` digits, which must be enough for it. */
export function decimalId(millionths: number, fractionDigits: number): number {
  if (!(millionths >= -DECIMAL_BIAS && millionths < DECIMAL_BIAS)) return 0;
  return Tag.decimal * TAG_UNIT + (millionths + DECIMAL_BIAS) * 8 + fractionDigits;
}

/** From days since 1970-01-01. */
export function dateId(days: number): number {
  return days >= FIRST_DAY && days <= LAST_DAY ? Tag.date * TAG_UNIT + BIAS + days : 0;
}

/** From whole seconds since 1970-01-01T00:00:00. */
export function dateTimeId(seconds: number, isUtc: boolean): number {
  if (dateId(Math.floor(seconds / SECONDS_PER_DAY)) === 0) return 0;
  return (isUtc ? Tag.utcDateTime : Tag.localDateTime) * TAG_UNIT + BIAS + seconds;
}

/** The value of an inlined integer, the days of a date, or the seconds of a dateTime. */
export function wholeValueOf(id: number): number {
  return payloadOf(id) - BIAS;
}

export function millionthsOf(decimal: number): number {
  return Math.floor(payloadOf(decimal) / 8) - DECIMAL_BIAS;
}

export function fractionDigitsOf(decimal: number): number {
  return decimal - Math.floor(decimal / 8) * 8;
}
