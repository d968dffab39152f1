import fc from "fast-check";
import { expect, test } from "vitest";
import { iri, languageLiteral, literal, XSD } from "./term.ts";
import { parseTermText, termText } from "./term-text.ts";
import { cellText, terms, texts } from "./test-support.ts";

test.each([
  [literal('a"\\\n\r\t\b\f\x1f\x7fé'), '"a\\"\\\\\\n\\r\\t\\b\\f\\u001F\x7fé"'],
  [languageLiteral("a", "en-GB"), '"a"@en-gb'],
  [literal("007", `${XSD}integer`), `"007"^^<${XSD}integer>`],
  [iri("a:b c>"), "<a:b\\u0020c\\u003E>"],
])("spells %j", (term, text) => {
  expect(termText(term)).toBe(text);
});

test("reads back every term, as term text and as a cell", () => {
  fc.assert(
    fc.property(fc.oneof(terms, texts.map(iri)), (term) => {
      expect(parseTermText(termText(term))).toEqual(term);
      expect(parseTermText(cellText(term))).toEqual(term);
    }),
  );
});

test.each(["", "word", '"open', "<open", '"a"b'])("refuses %j", (text) => {
  expect(() => parseTermText(text)).toThrow("not an RDF term");
});

test.each([
  ["\x1b\x01\x0b\n\x7f", '"\\u001B\\u0001\\u000B\\n\x7f"'],
  ["\\u001b \\\x1b \\ud800", '"\\\\u001b \\\\\\u001B \\\\ud800"'],
  ["\t\ud800😀", '"\\t\ud800😀"'],
])("differs from JSON only in the case of escapes, and in leaving surrogates: %j", (value, text) => {
  expect(termText(literal(value))).toBe(text);
});
