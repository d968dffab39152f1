/** Arithmetic, on times and durations too, and the functions on numbers. */
import type { Term } from "@tartan/rdf";
import * as xsd from "@tartan/rdf/xsd";
import { castTo } from "./casts.ts";
import type { Code } from "./definition.ts";
import { shortValueTerm, type Value } from "./value.ts";

const castToDouble = castTo(xsd.XSD_DOUBLE);

export function plus(left: Value, right: Value): Value | undefined {
  if (left.kind === "numeric") return right.kind === "numeric" ? xsd.add(left, right) : undefined;
  if (right.kind === "temporal") return left.kind === "duration" ? xsd.addDuration(right, left) : undefined;
  if (right.kind !== "duration") return undefined;
  if (left.kind === "temporal") return xsd.addDuration(left, right);
  return left.kind === "duration" ? xsd.addDurations(left, right) : undefined;
}

export function minus(left: Value, right: Value): Value | undefined {
  if (left.kind === "numeric") return right.kind === "numeric" ? xsd.subtract(left, right) : undefined;
  if (right.kind === "duration") return plus(left, xsd.negateDuration(right));
  return left.kind === "temporal" && right.kind === "temporal" ? xsd.subtractTemporals(left, right) : undefined;
}

export function times(left: Value, right: Value): Value | undefined {
  if (left.kind === "duration") return right.kind === "numeric" ? xsd.multiplyDuration(left, right) : undefined;
  if (left.kind !== "numeric") return undefined;
  if (right.kind === "duration") return xsd.multiplyDuration(right, left);
  return right.kind === "numeric" ? xsd.multiply(left, right) : undefined;
}

export function over(left: Value, right: Value): Value | undefined {
  if (left.kind === "numeric") return right.kind === "numeric" ? xsd.divide(left, right) : undefined;
  if (left.kind !== "duration") return undefined;
  if (right.kind === "duration") return xsd.divideDurations(left, right);
  return right.kind === "numeric" ? xsd.divideDuration(left, right) : undefined;
}

export function negative(value: Value): Value | undefined {
  if (value.kind === "duration") return xsd.negateDuration(value);
  return value.kind === "numeric" ? xsd.negate(value) : undefined;
}

export function onNumbers(apply: (...numbers: xsd.Numeric[]) => xsd.Numeric | undefined): Code {
  return {
    onValues: (...values) => (values.every((value) => value.kind === "numeric") ? apply(...values) : undefined),
  };
}

export function onDoubles(apply: (...doubles: number[]) => number): Code {
  return onNumbers((...numbers) => xsd.floating("double", apply(...numbers.map(({ approximate }) => approximate))));
}

/** A second argument is the number of places. */
export function rounding(round: (number: xsd.Numeric, places?: number) => xsd.Numeric): Code {
  const apply = (number: xsd.Numeric, places?: xsd.Numeric): xsd.Numeric | undefined =>
    !places || places.type === "integer" ? round(number, places?.approximate) : undefined;
  return { ...onNumbers(apply), write: shortValueTerm };
}

/** What is no number gives NaN. */
export function toDouble(term: Term): Term {
  return castToDouble(term) ?? xsd.numericLiteral(xsd.floating("double", NaN));
}

/** As in IEEE 754. JavaScript has NaN for some powers of one, and is a digit off for some powers of ten. */
export function power(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  return base === 10 && Number.isSafeInteger(exponent) ? Number(`1e${exponent}`) : base ** exponent;
}

/** The lesser or the greater of two numbers, and NaN if either is. */
export function extreme(sign: -1 | 1, left: xsd.Numeric, right: xsd.Numeric): xsd.Numeric {
  return Number.isNaN(left.approximate) || sign * xsd.compareNumerics(left, right) >= 0 ? left : right;
}
