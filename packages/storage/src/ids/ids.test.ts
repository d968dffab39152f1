import { blankNode, iri, languageLiteral, literal, parseTermText, termText, XSD } from "@tartan/rdf";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dateOfDays, daysOfDate } from "./calendar.ts";
import {
  dateId,
  decimalId,
  dictionaryTag,
  inlinedTerm,
  inlineTerm,
  inlineText,
  integerId,
  isDictionaryId,
  isInlined,
  MAX_INLINE_BYTES,
  millionthsOf,
  Tag,
  termHash,
  wholeValueOf,
  writeInlineCell,
} from "./index.ts";
import { fractionDigitsOf } from "./values.ts";

function onText<Result>(text: string, read: (bytes: Uint8Array, start: number, end: number) => Result) {
  const bytes = Buffer.from(`12${text}34`);
  return read(bytes, 2, bytes.length - 2);
}

function cellOf(id: number) {
  const room = Buffer.alloc(MAX_INLINE_BYTES + 1);
  return room.toString("utf8", 1, writeInlineCell(id, room, 1));
}

/** Checks that both ways to inline agree, and that an inlined term comes back as it was. */
function idOf(form: string, type: string) {
  const term = literal(form, XSD + type);
  const id = inlineTerm(term);
  expect(onText(termText(term), inlineText)).toBe(id);
  if (id === 0) return 0;
  expect([isInlined(id), isDictionaryId(id), Number.isSafeInteger(id)]).toEqual([true, false, true]);
  expect(inlinedTerm(id)).toEqual(term);
  expect(parseTermText(cellOf(id))).toEqual(term);
  return id;
}

describe("inlining", () => {
  it.each([
    ["integer", ["-281474976710656", "-10", "-1", "0", "9", "10", "281474976710655"]],
    ["decimal", ["-35184372.088832", "-1.5", "-0.000001", "0", "0.0", "0.10", "1", "1.000000", "35184372.088831"]],
    ["boolean", ["false", "true"]],
    ["date", ["0001-01-01", "1969-12-31", "1970-01-01", "2000-02-29", "2024-02-29", "9999-12-31"]],
    ["dateTime", ["0001-01-01T00:00:00Z", "1969-12-31T23:59:59Z", "1970-01-01T00:00:00Z", "9999-12-31T23:59:59Z"]],
    ["dateTime", ["1600-02-29T12:30:05", "2020-01-01T00:00:00"]],
  ])("keeps the order of xsd:%s values", (type, forms) => {
    const ids = forms.map((form) => idOf(form, type));
    expect(ids).not.toContain(0);
    expect(ids).toEqual([...new Set(ids)].sort((left, right) => left - right));
  });

  it.each([
    ["integer", ["", "-", "-0", "+1", "007", "1.0", " 1", "281474976710656", "-281474976710657", "ı", "9".repeat(400)]],
    ["decimal", ["", ".", "1.", ".5", "-.5", "-0.0", "00.5", "+1.5", "1.1234567", "1.2.3", "35184372.088832", "1e3"]],
    ["boolean", ["1", "0", "True", "tru", ""]],
    ["date", ["0000-01-01", "1900-02-29", "2023-04-31", "2023-13-01", "2023-00-10", "2023-01-00", "2023-01-01Z"]],
    ["dateTime", ["2020-01-01T24:00:00", "2020-01-01T00:00:60Z", "2020-01-01T00:00:00.0Z", "2020-01-01 00:00:00"]],
    ["int", ["1"]],
  ])("leaves to the dictionary the xsd:%s forms that would not come back the same", (type, forms) => {
    expect(forms.filter((form) => idOf(form, type) !== 0)).toEqual([]);
  });

  it("never changes a form, however near to a valid one it is", () => {
    const seeds = fc.constantFrom("-120", "10.250", "true", "2024-02-28", "1999-12-31T23:59:59Z");
    const types = ["integer", "decimal", "boolean", "date", "dateTime"];
    fc.assert(
      fc.property(seeds, fc.nat(20), fc.nat(1), fc.constantFrom("", ..."0123469-.:TZ"), (seed, at, cut, put) => {
        for (const type of types) idOf(seed.slice(0, at) + put + seed.slice(at + cut), type);
      }),
      { numRuns: 1500 },
    );
  });

  it("converts between ids and values", () => {
    expect(wholeValueOf(idOf("-42", "integer"))).toBe(-42);
    expect(integerId(7)).toBe(idOf("7", "integer"));
    expect(dateId(1)).toBe(idOf("1970-01-02", "date"));
    expect(wholeValueOf(idOf("2001-09-09T01:46:40Z", "dateTime"))).toBe(1e9);
    const decimal = decimalId(-1_250_000, 3);
    expect([cellOf(decimal), millionthsOf(decimal), fractionDigitsOf(decimal)]).toEqual(["-1.250", -1_250_000, 3]);
  });

  it("has the calendar of Date", () => {
    const wrong = [];
    for (let days = -719_162; days <= 2_932_896; days += 13) {
      const date = new Date(days * 86_400_000);
      const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
      if (daysOfDate(year, month, day) !== days || dateOfDays(days) !== year * 10_000 + month * 100 + day)
        wrong.push(days);
    }
    expect(wrong).toEqual([]);
  });
});

it("tells the dictionary tag from term text", () => {
  const terms = [iri("x:a"), blankNode("b"), literal("<a>"), languageLiteral('"', "en"), literal("1", "x:t")];
  expect(terms.map((term) => onText(termText(term), dictionaryTag))).toEqual([
    Tag.iri,
    Tag.blankNode,
    Tag.string,
    Tag.languageString,
    Tag.otherLiteral,
  ]);
});

it("hashes as MurmurHash3 does", () => {
  const texts = ["", "test", "Hello, world!", "The quick brown fox jumps over the lazy dog"];
  expect(texts.map((text) => onText(text, termHash))).toEqual([0, 0xba6bd213, 0xc0363e43, 0x2e4ff723]);
});
