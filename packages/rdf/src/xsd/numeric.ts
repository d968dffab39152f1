import { Decimal } from "decimal.js";
import { type Literal, literal } from "../term.ts";
import { INTEGER_RANGES, XSD_DECIMAL, XSD_DOUBLE, XSD_FLOAT, XSD_INTEGER } from "./datatypes.ts";

export type NumericType = "integer" | "decimal" | "float" | "double";

/** Most work needs only the double. The digits are consulted where it cannot decide. */
export interface Numeric {
  readonly kind: "numeric";
  readonly type: NumericType;
  /** The value of a float or a double, and the nearest double to an integer or a decimal. */
  readonly approximate: number;
  /** A lexical form of an integer or a decimal. Empty for the other two. */
  readonly digits: string;
}

/** Its precision is the library's greatest, so that sums and products are never rounded. */
export const Exact = Decimal.clone({ precision: 1e9 });

/** Distinct decimals of this many digits are distinct as doubles. */
export const DOUBLE_DIGITS = 15;

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;
const FLOATING = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const SPECIALS = new Map([
  ["INF", Infinity],
  ["+INF", Infinity],
  ["-INF", -Infinity],
  ["NaN", NaN],
]);
const DATATYPES = { integer: XSD_INTEGER, decimal: XSD_DECIMAL, float: XSD_FLOAT, double: XSD_DOUBLE };

/** The type that arithmetic treats each numeric datatype as. */
export const NUMERIC_TYPES: ReadonlyMap<string, NumericType> = new Map<string, NumericType>([
  ...Object.entries(DATATYPES).map(([type, datatype]): [string, NumericType] => [datatype, type as NumericType]),
  ...[...INTEGER_RANGES.keys()].map((datatype): [string, NumericType] => [datatype, "integer"]),
]);

/** Undefined unless the datatype is numeric and the lexical form is one of its own. */
export function parseNumeric(lexical: string, datatype: string): Numeric | undefined {
  const type = NUMERIC_TYPES.get(datatype);
  if (type === undefined) return undefined;
  if (type === "float" || type === "double") {
    const value = FLOATING.test(lexical) ? Number(lexical) : SPECIALS.get(lexical);
    return value === undefined ? undefined : floating(type, value);
  }
  if (!(type === "integer" ? INTEGER : DECIMAL).test(lexical)) return undefined;
  const number = exact(type, lexical);
  const range = INTEGER_RANGES.get(datatype);
  if (!range) return number;
  const value = Math.abs(number.approximate) < 2 ** 53 || lexical.length > 100 ? number.approximate : BigInt(lexical);
  return value < (range.least ?? value) || value > (range.greatest ?? value) ? undefined : number;
}

export function exact(type: "integer" | "decimal", digits: string): Numeric {
  // Adding zero drops the sign of "-0", which only floats and doubles have.
  return { kind: "numeric", type, approximate: Number(digits) + 0, digits };
}

export function safeInteger(value: number): Numeric {
  return { kind: "numeric", type: "integer", approximate: value + 0, digits: String(value) };
}

export function floating(type: "float" | "double", value: number): Numeric {
  return { kind: "numeric", type, approximate: type === "float" ? Math.fround(value) : value, digits: "" };
}

export function isExact(number: Numeric): number is Numeric & { readonly type: "integer" | "decimal" } {
  return number.digits !== "";
}

/** https://www.w3.org/TR/xpath20/#promotion */
export function promotedType({ type: left }: Numeric, { type: right }: Numeric): NumericType {
  if (left === right) return left;
  if (left === "double" || right === "double") return "double";
  return left === "float" || right === "float" ? "float" : "decimal";
}

/** The sign of `left - right` after promotion; NaN if either is. */
export function compareNumerics(left: Numeric, right: Numeric): number {
  const asFloats = promotedType(left, right) === "float";
  const a = asFloats ? Math.fround(left.approximate) : left.approximate;
  const b = asFloats ? Math.fround(right.approximate) : right.approximate;
  if (a !== b) return Math.sign(a - b);
  return isExact(left) && isExact(right) ? compareDigits(left.digits, right.digits) : 0;
}

/** Compares two numerals that round to the same double. */
export function compareDigits(left: string, right: string): number {
  if (left === right || (left.length <= DOUBLE_DIGITS && right.length <= DOUBLE_DIGITS)) return 0;
  return new Exact(left).cmp(right);
}

export function isZeroOrNaN(number: Numeric): boolean {
  return !number.approximate && !/[1-9]/.test(number.digits);
}

/** Undefined where an infinity or NaN has no counterpart. An integer is reached by truncation. */
export function convertNumeric(number: Numeric, type: NumericType): Numeric | undefined {
  if (type === number.type) return number;
  if (type === "float" || type === "double") return floating(type, number.approximate);
  if (isExact(number))
    return exact(type, type === "decimal" ? number.digits : new Exact(number.digits).trunc().toFixed());
  if (!Number.isFinite(number.approximate)) return undefined;
  if (type === "integer") return exact(type, BigInt(Math.trunc(number.approximate)).toString());
  return exact(type, new Exact(shortestExponential(number)).toFixed());
}

/** The canonical literal of XML Schema 1.0: `1`, `1.0`, `1.0E0`. */
export function numericLiteral(number: Numeric): Literal {
  if (!isExact(number)) return literal(scientific(number), DATATYPES[number.type]);
  const digits = plain(number);
  return literal(number.type === "decimal" && !digits.includes(".") ? `${digits}.0` : digits, DATATYPES[number.type]);
}

/** Like `numericLiteral`, but a whole decimal has no point, as in XML Schema 1.1. */
export function shortNumericLiteral(number: Numeric): Literal {
  return number.type === "decimal" ? literal(plain(number), XSD_DECIMAL) : numericLiteral(number);
}

/** https://www.w3.org/TR/xpath-functions/#casting-to-string */
export function numericToString(number: Numeric): string {
  if (isExact(number)) return plain(number);
  const size = Math.abs(number.approximate);
  if (size === 0) return Object.is(number.approximate, -0) ? "-0" : "0";
  return size >= 1e-6 && size < 1e6 ? String(Number(shortestExponential(number))) : scientific(number);
}

function plain({ approximate, digits }: Numeric): string {
  const printsPlainly = digits.length <= DOUBLE_DIGITS && (approximate === 0 || Math.abs(approximate) >= 1e-6);
  return printsPlainly ? String(approximate) : new Exact(digits).toFixed();
}

function scientific(number: Numeric): string {
  const value = number.approximate;
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "NaN" : value > 0 ? "INF" : "-INF";
  if (Object.is(value, -0)) return "-0.0E0";
  const [mantissa, exponent] = shortestExponential(number).split("e");
  return `${mantissa}${mantissa.includes(".") ? "" : ".0"}E${Number(exponent)}`;
}

/** The fewest digits that read back as the same finite float or double. */
function shortestExponential({ type, approximate }: Numeric): string {
  for (let decimals = 0; type === "float" && decimals < 9; decimals++) {
    const text = approximate.toExponential(decimals);
    if (Math.fround(Number(text)) === approximate) return text;
  }
  return approximate.toExponential();
}
