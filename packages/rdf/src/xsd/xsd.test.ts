import fc from "fast-check";
import { expect, test } from "vitest";
import * as xsd from "./index.ts";

/** A decimal as an integer and its number of fraction digits, on both sides of what a double can hold. */
const scaled = fc.tuple(
  fc.integer({ min: 1, max: 22 }).chain((digits) => fc.bigInt(-(10n ** BigInt(digits)), 10n ** BigInt(digits))),
  fc.oneof(fc.constant(0), fc.nat(12)),
);

function lexical([units, scale]) {
  const digits = (units < 0n ? -units : units).toString().padStart(scale + 1, "0");
  return `${units < 0n ? "-" : ""}${digits.slice(0, digits.length - scale)}${scale > 0 ? `.${digits.slice(-scale)}` : ""}`;
}

const parse = (number) => xsd.parseNumeric(lexical(number), number[1] === 0 ? xsd.XSD_INTEGER : xsd.XSD_DECIMAL);
const canonical = (number) => (number[1] === 0 ? lexical(number) : lexical(number).replace(/(\.\d+?)0*$/, "$1"));

test("integers and decimals behave as scaled big integers do", () => {
  const property = fc.property(scaled, scaled, (a, b) => {
    const scale = Math.max(a[1], b[1]);
    const [x, y] = [a, b].map(([units, own]) => units * 10n ** BigInt(scale - own));
    const result = (operation) => xsd.numericLiteral(operation(parse(a), parse(b))).value;
    expect(result(xsd.add)).toBe(canonical([x + y, scale]));
    expect(result(xsd.subtract)).toBe(canonical([x - y, scale]));
    expect(result(xsd.multiply)).toBe(canonical([a[0] * b[0], a[1] + b[1]]));
    expect(xsd.compareNumerics(parse(a), parse(b))).toBe(x < y ? -1 : x > y ? 1 : 0);
    if (y !== 0n) expect(xsd.compareNumerics(xsd.divide(xsd.multiply(parse(a), parse(b)), parse(b)), parse(a))).toBe(0);
  });
  fc.assert(property, { numRuns: 5000 });
});

test("a product of huge factors overflows", () => {
  const huge = xsd.exact("integer", "9".repeat(60_000));
  expect(xsd.multiply(huge, huge)).toBeUndefined();
});

test.each([
  ["float", fc.float()],
  ["double", fc.double()],
])("every %s survives its canonical form", (type, values) => {
  const property = fc.property(values, (value) => {
    const { value: text, datatype } = xsd.numericLiteral(xsd.floating(type, value));
    expect(text).toMatch(/^(-?\d\.\d+E-?\d+|-?INF|NaN)$/);
    expect(xsd.parseNumeric(text, datatype).approximate).toBe(value);
  });
  fc.assert(property, { numRuns: 1000 });
});

test("instants agree with Date, also before year 1 and after year 9999", () => {
  const instant = (text) => xsd.instant(xsd.parseTemporal(text, xsd.XSD_DATE_TIME));
  const property = fc.property(fc.date({ noInvalidDate: true }), (date) => {
    const text = date.toISOString().replace(/^(?:\+|(-))0{0,2}(?=\d{4})/, "$1");
    expect(instant(text) - instant("1970-01-01T01:30:00+01:30")).toBe(Math.floor(date.getTime() / 1000));
  });
  fc.assert(property, { numRuns: 1000 });
});

test.each([
  "2001-02-29T00:00:00",
  "2001-13-01T00:00:00",
  "2001-01-01T24:00:01",
  "2001-01-01T00:00:00+14:01",
  "02001-01-01T00:00:00",
  "2001-01-01",
])("%s is no dateTime", (text) => expect(xsd.parseTemporal(text, xsd.XSD_DATE_TIME)).toBeUndefined());

test("code point order is the order of UTF-8 bytes", () => {
  const text = fc.string({
    unit: fc.constantFrom("a", "\uD7FF", "\uE000", "\uFFFF", "😀", "\u{10FFFF}"),
    maxLength: 3,
  });
  fc.assert(
    fc.property(text, text, (a, b) => xsd.compareCodePoints(a, b) === Buffer.compare(Buffer.from(a), Buffer.from(b))),
  );
});

test("the time between two instants agrees with Date, and leads from one to the other", () => {
  const dateTime = (date) =>
    xsd.parseTemporal(date.toISOString().replace(/^(?:\+|(-))0{0,2}(?=\d{4})/, "$1"), xsd.XSD_DATE_TIME);
  const dates = fc.date({ noInvalidDate: true });
  const property = fc.property(dates, dates, (from, to) => {
    const { value, datatype } = xsd.durationLiteral(xsd.subtractTemporals(dateTime(to), dateTime(from)));
    const between = xsd.parseDuration(value, datatype);
    expect(xsd.compareNumerics(between.seconds, parse([BigInt(+to) - BigInt(+from), 3]))).toBe(0);
    expect(xsd.addDuration(dateTime(from), between)).toEqual(dateTime(to));
  });
  fc.assert(property, { numRuns: 1000 });
});
