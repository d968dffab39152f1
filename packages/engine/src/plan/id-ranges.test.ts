import { literal, XSD } from "@tartan/rdf";
import { compileExpression, effectiveBooleanValue } from "@tartan/sparql/expression";
import { inlineTerm, makeId, Tag } from "@tartan/storage/ids";
import { expect, test } from "vitest";
import { rangesAround } from "./id-ranges.ts";

const typed = (type, ...forms) => forms.map((form) => literal(form, XSD + type));
const TERMS = [
  ...typed(
    "integer",
    "-281474976710656",
    "-1",
    "0",
    "2",
    "3",
    "007",
    "16777217",
    "16777219",
    "281474976710655",
    "1".repeat(30),
  ),
  ...typed("decimal", "-35184372.0", "-0.000001", "2.5", "2.50", "2.500000", "3.0", "2.5000001", "16777217.5"),
  ...typed("double", "2.5e0", "-1e300", "1e300", "3e0"),
  ...typed("float", "16777216", "2.5"),
  ...typed("date", "0001-01-01", "2020-02-28", "2020-02-29", "2020-02-29+14:00", "2020-03-01-14:00", "12020-01-01"),
  ...typed("date", "2019-12-31", "2020-12-31", "2021-01-01"),
  ...typed("gYear", "-0808", "2020", "2020-14:00", "2021+14:00", "12020"),
  ...typed("gYearMonth", "2020-02", "2020-03Z"),
  ...typed("dateTime", "2020-12-31T23:59:59Z", "2021-01-01T13:00:00"),
  ...typed(
    "dateTime",
    "2020-02-29T00:00:00",
    "2020-02-29T00:00:00Z",
    "2020-02-29T00:00:00.5Z",
    "2020-02-28T23:00:00-01:00",
  ),
];

const isWithin = (ranges, id) => ranges.some(([low, high]) => low <= id && id <= high);

test.each([
  ["<=", "below"],
  [">=", "above"],
  ["=", "at"],
])("every term that passes %s is within the ranges", (name, side) => {
  for (const bound of TERMS) {
    const ranges = rangesAround(bound, side);
    for (const term of TERMS) {
      const args = [term, bound].map((each) => ({ type: "constant", term: each }));
      const result = compileExpression({ type: "call", name, args }, () => 0, {})([]);
      if (!result || !effectiveBooleanValue(result)) continue;
      const id = inlineTerm(term) || makeId(Tag.otherLiteral, 9);
      expect(isWithin(ranges, id), `${term.value} ${name} ${bound.value}`).toBe(true);
    }
  }
});

test("values well on the other side are outside them", () => {
  const ranges = rangesAround(literal("100", `${XSD}integer`), "above");
  for (const term of [...typed("integer", "97"), ...typed("decimal", "99.5"), ...typed("date", "2020-01-01")]) {
    expect(isWithin(ranges, inlineTerm(term))).toBe(false);
  }
});
