export * from "./arithmetic.ts";
export { booleanLiteral, parseBoolean } from "./boolean.ts";
export { codePointLength, codePointSortKey, compareCodePoints, sliceCodePoints } from "./code-points.ts";
export * from "./datatypes.ts";
export * from "./duration.ts";
export {
  compareDigits,
  compareNumerics,
  convertNumeric,
  exact,
  floating,
  isZeroOrNaN,
  NUMERIC_TYPES,
  type Numeric,
  numericLiteral,
  numericToString,
  parseNumeric,
  safeInteger,
  shortNumericLiteral,
} from "./numeric.ts";
export {
  compareTemporals,
  convertTemporal,
  hasPart,
  instant,
  instantAfter,
  parseTemporal,
  TEMPORAL_TYPES,
  type Temporal,
  type TemporalPart,
  type TemporalType,
  temporalLiteral,
  zoneMinutes,
} from "./temporal.ts";
export * from "./temporal-arithmetic.ts";
