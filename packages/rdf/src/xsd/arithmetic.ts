/** https://www.w3.org/TR/xpath-functions/#op.numeric. Undefined is a dynamic error. */
import { Decimal } from "decimal.js";
import {
  convertNumeric,
  DOUBLE_DIGITS,
  Exact,
  exact,
  floating,
  isExact,
  isZeroOrNaN,
  type Numeric,
  promotedType,
  safeInteger,
} from "./numeric.ts";

/** A quotient that does not end sooner is rounded after this many digits, not counting those before the point. */
const QUOTIENT_DIGITS = 24;

/** Multiplication takes quadratic time, and repeated squaring would soon stall the process. Beyond this it overflows. */
const MOST_FACTOR_DIGITS = 100_000;

const Rounded = Decimal.clone({ rounding: Decimal.ROUND_HALF_EVEN });

export function add(left: Numeric, right: Numeric): Numeric {
  const type = promotedType(left, right);
  if (type === "float" || type === "double") return floating(type, operand(left, type) + operand(right, type));
  const sum = left.approximate + right.approximate;
  if (isShort(left) && isShort(right)) {
    if (type === "integer") return safeInteger(sum);
    const scale = Math.max(fractionDigits(left), fractionDigits(right));
    const size = Math.abs(left.approximate) + Math.abs(right.approximate);
    // The errors of the doubles stay far below half a unit of the last place, so rounding finds the exact sum.
    if (size * 10 ** scale < 1e14) return exact(type, sum.toFixed(scale));
  }
  return exact(type, Exact.add(left.digits, right.digits).toFixed());
}

export function subtract(left: Numeric, right: Numeric): Numeric {
  const type = promotedType(left, right);
  // An exact zero has no sign to turn, so adding its negation would make `-0e0 - 0` positive.
  if (type === "float" || type === "double") return floating(type, operand(left, type) - operand(right, type));
  return add(left, negate(right));
}

export function multiply(left: Numeric, right: Numeric): Numeric | undefined {
  const type = promotedType(left, right);
  if (type === "float" || type === "double") return floating(type, operand(left, type) * operand(right, type));
  if (left.digits.length + right.digits.length < DOUBLE_DIGITS) {
    const product = left.approximate * right.approximate;
    return exact(type, product.toFixed(fractionDigits(left) + fractionDigits(right)));
  }
  return areTooLong(left, right) ? undefined : exact(type, Exact.mul(left.digits, right.digits).toFixed());
}

export function divide(left: Numeric, right: Numeric): Numeric | undefined {
  const type = promotedType(left, right);
  if (type === "float" || type === "double") return floating(type, operand(left, type) / operand(right, type));
  if (areTooLong(left, right)) return undefined;
  const dividend = new Rounded(left.digits);
  const divisor = new Rounded(right.digits);
  if (divisor.isZero()) return undefined;
  Rounded.set({ precision: Math.max(QUOTIENT_DIGITS + Math.max(dividend.e - divisor.e, 0), dividend.sd() + 1) });
  return exact("decimal", dividend.div(divisor).toFixed());
}

/** The quotient without its fraction, as an integer. */
export function divideToInteger(left: Numeric, right: Numeric): Numeric | undefined {
  if (isExact(left) && isExact(right)) {
    if (isZeroOrNaN(right) || areTooLong(left, right)) return undefined;
    return exact("integer", new Exact(left.digits).divToInt(right.digits).toFixed());
  }
  const quotient = divide(left, right);
  return quotient && convertNumeric(quotient, "integer");
}

/** It has the sign of the dividend. */
export function remainder(left: Numeric, right: Numeric): Numeric | undefined {
  const type = promotedType(left, right);
  if (type === "float" || type === "double") return floating(type, operand(left, type) % operand(right, type));
  if (isZeroOrNaN(right) || areTooLong(left, right)) return undefined;
  return exact(type, Exact.mod(left.digits, right.digits).toFixed());
}

export function negate(number: Numeric): Numeric {
  if (!isExact(number)) return { ...number, approximate: -number.approximate };
  const magnitude = unsigned(number.digits);
  return exact(number.type, number.digits.startsWith("-") ? magnitude : `-${magnitude}`);
}

export function abs(number: Numeric): Numeric {
  return { ...number, approximate: Math.abs(number.approximate), digits: unsigned(number.digits) };
}

export function ceil(number: Numeric): Numeric {
  return toWhole(number, Math.ceil, Decimal.ROUND_CEIL);
}

export function floor(number: Numeric): Numeric {
  return toWhole(number, Math.floor, Decimal.ROUND_FLOOR);
}

/** Halves go towards positive infinity. `places` counts the digits after the point, and may be negative. */
export function round(number: Numeric, places = 0): Numeric {
  const mode = Decimal.ROUND_HALF_CEIL;
  return places === 0 ? toWhole(number, Math.round, mode) : toPlaces(number, places, mode);
}

export function roundHalfToEven(number: Numeric, places = 0): Numeric {
  return toPlaces(number, places, Decimal.ROUND_HALF_EVEN);
}

function toPlaces(number: Numeric, places: number, mode: Decimal.Rounding): Numeric {
  if (!isExact(number) && (number.approximate === 0 || !Number.isFinite(number.approximate))) return number;
  // XPath rounds the value that a double really has: 35.425e0 lies just below the half.
  const value = new Exact(isExact(number) ? number.digits : number.approximate.toPrecision(100));
  if (places >= value.decimalPlaces()) return number;
  const rounded = value.toNearest(`1e${Math.min(-places, Math.max(value.e, 0) + 2)}`, mode);
  return isExact(number)
    ? exact(number.type, rounded.toFixed())
    : floating(number.type === "float" ? "float" : "double", rounded.toNumber());
}

function toWhole(number: Numeric, whole: (value: number) => number, mode: Decimal.Rounding): Numeric {
  if (!isExact(number)) return { ...number, approximate: whole(number.approximate) };
  if (isShort(number)) return exact(number.type, String(whole(number.approximate)));
  return exact(number.type, new Exact(number.digits).toDecimalPlaces(0, mode).toFixed());
}

function operand(number: Numeric, type: "float" | "double"): number {
  return type === "float" ? Math.fround(number.approximate) : number.approximate;
}

function areTooLong(left: Numeric, right: Numeric): boolean {
  return left.digits.length + right.digits.length > MOST_FACTOR_DIGITS;
}

function isShort({ digits }: Numeric): boolean {
  return digits.length <= DOUBLE_DIGITS;
}

function fractionDigits({ digits }: Numeric): number {
  const point = digits.indexOf(".");
  return point < 0 ? 0 : digits.length - point - 1;
}

function unsigned(digits: string): string {
  return digits[0] === "-" || digits[0] === "+" ? digits.slice(1) : digits;
}
