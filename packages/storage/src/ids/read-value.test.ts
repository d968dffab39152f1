import { literal, XSD } from "@tartan/rdf";
import { expect, test } from "vitest";
import * as Kind from "./kinds.ts";
import { newValues, putValue, readValue } from "./read-value.ts";

function read(form, type = "dateTime") {
  const bytes = Buffer.from(`--"${form}"^^<${XSD}${type}>--`);
  const values = newValues(1);
  readValue({ texts: bytes, words: new DataView(bytes.buffer, bytes.byteOffset) }, 2, bytes.length - 2, values, 0);
  return values;
}

test.each([
  "2025-07-15T13:14:38.152504",
  "2015-08-22T04:00:02+00:00",
  "1969-12-31T23:59:59.9Z",
  "2020-02-29T23:30:00.25-14:00",
  "0001-01-01T00:00:00+05:30",
])("reads %s", (form) => {
  const { kinds, numbers } = read(form);
  expect(kinds[0]).toBe(Kind.DATE_TIME);
  expect(Math.floor(numbers[0] / 1000)).toBe(Date.parse(/Z|[+-]\d\d:\d\d$/.test(form) ? form : `${form}Z`));
});

test("tells the datatypes apart", () => {
  expect(read("2020-01-01T00:00:00.5Z", "dateTimf").kinds[0]).toBe(Kind.OTHER);
  expect(read("2020-01-01Z", "date").kinds[0]).toBe(Kind.DATE);
});

test("with any one character changed or dropped, a dateTime's bytes give what the full parser does", () => {
  const form = "2020-02-29T13:04:50.2500000+13:50";
  for (let at = 0; at < form.length; at++) {
    for (const other of [..."0123469+-.:TZ x", ""]) {
      const changed = form.slice(0, at) + other + form.slice(at + 1);
      const parsed = newValues(1);
      putValue(literal(changed, `${XSD}dateTime`), parsed, 0);
      expect(read(changed), changed).toEqual(parsed);
    }
  }
});
