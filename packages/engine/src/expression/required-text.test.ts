import { compileRegex } from "@tartan/sparql/expression";
import fc from "fast-check";
import { expect, test } from "vitest";
import { requiredText } from "./required-text.ts";

test.each([
  ["^ass.*professor1[0-9]$", "professor1"],
  ["ab?cd+e", "cd"],
  ["www\\.example\\d", "www.example"],
  ["x(long text|y)z", "x"],
  ["left|right", ""],
  ["[a-z-[aeiou]]text", ""],
  ["\\p{Lu}{2,3}", ""],
])("%s needs %j", (pattern, text) => {
  expect(requiredText(pattern)).toBe(text);
});

test("every text that a pattern matches holds what the pattern needs", () => {
  const pieces = [
    "a",
    "b",
    "ab",
    "\\.",
    ".",
    "(",
    ")",
    "(?:",
    "|",
    "[ab]",
    "[^a]",
    "?",
    "*",
    "+",
    "{0,2}",
    "^",
    "$",
    "\\d",
  ];
  const patterns = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 6 });
  const texts = fc.array(fc.string({ unit: fc.constantFrom("a", "b", ".", "1"), maxLength: 5 }), { minLength: 20 });
  fc.assert(
    fc.property(patterns, texts, (pattern, all) => {
      for (const text of all.filter((each) => compileRegex(pattern, "")?.test(each))) {
        expect(text).toContain(requiredText(pattern));
      }
    }),
    { numRuns: 2000 },
  );
});
