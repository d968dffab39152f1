export { abs, add, ceil, divide, floor, multiply, negate, round, subtract } from "./arithmetic.ts";
export { booleanLiteral, parseBoolean } from "./boolean.ts";
export { codePointLength, codePointSortKey, compareCodePoints, sliceCodePoints } from "./code-points.ts";
export * from "./datatypes.ts";
export {
  compareDigits,
  compareNumerics,
  convertNumeric,
  exact,
  floating,
  isZeroOrNaN,
  type Numeric,
  numericLiteral,
  numericToString,
  numericType,
  parseNumeric,
  safeInteger,
  shortNumericLiteral,
} from "./numeric.ts";
export { compareTemporals, instant, parseTemporal, type Temporal, temporalLiteral, zoneMinutes } from "./temporal.ts";
