import { XSD } from "@tartan/rdf";
import { instant, parseTemporal } from "@tartan/rdf/xsd";
import { expect, test } from "vitest";
import { dayOfText, instantOfText } from "./date-time-text.ts";

function read(parse, form, type = "dateTime") {
  const bytes = Buffer.from(`--"${form}"^^<${XSD}${type}>--`);
  return parse({ texts: bytes, words: new DataView(bytes.buffer, bytes.byteOffset) }, 2, bytes.length - 2);
}

test.each([
  "2025-07-15T13:14:38.152504",
  "2015-08-22T04:00:02+00:00",
  "1969-12-31T23:59:59.9Z",
  "2020-02-29T23:30:00.25-14:00",
  "0001-01-01T00:00:00+05:30",
])("reads %s", (form) => {
  expect(read(instantOfText, form)).toBe(Date.parse(/Z|[+-]\d\d:\d\d$/.test(form) ? form : `${form}Z`));
  expect(read(dayOfText, form)).toBe(Date.parse(form.slice(0, 10)) / 86_400_000);
});

test("leaves other datatypes alone", () => {
  expect(read(instantOfText, "2020-01-01T00:00:00.5Z", "dateTimf")).toBeNaN();
  expect(read(instantOfText, "2020-01-01", "date")).toBeNaN();
});

test("with any one character changed or dropped, it agrees with the full parser or does not answer", () => {
  const form = "2020-02-29T13:04:50.25+13:50";
  const parsed = (text) => parseTemporal(text, `${XSD}dateTime`);
  const epoch = instant(parsed("1970-01-01T00:00:00Z"));
  for (let at = 0; at < form.length; at++) {
    for (const other of [..."0123469+-.:TZ x", ""]) {
      const changed = form.slice(0, at) + other + form.slice(at + 1);
      const found = read(instantOfText, changed);
      if (!Number.isNaN(found)) expect(Math.floor(found / 1000), changed).toBe(instant(parsed(changed)) - epoch);
    }
  }
});
