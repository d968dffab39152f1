import fc from "fast-check";
import { expect, test } from "vitest";
import { finish } from "../expression/evaluate.fixture.ts";
import { compileRegex } from "./regex.ts";

test.each([
  ["^ass.*professor1[0-9]$", "professor1"],
  ["ab?cd+e", "cd"],
  ["www\\.example\\d", "www.example"],
  ["x(long text|y)z", "x"],
  ["left|right", ""],
  ["[a-z-[aeiou]]text", "text"],
  ["\\p{Lu}{2,3}", ""],
  ["(?!draft)(a)\\1\\x41b", "Ab"],
])("%s needs %j", (pattern, text) => {
  expect(compileRegex(pattern, "").required).toEqual({ text, ignoresCase: false });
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
    "(?i)",
    "(?!",
    "\\1",
  ];
  const patterns = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 6 });
  const texts = fc.array(fc.string({ unit: fc.constantFrom("a", "A", "b", ".", "1"), maxLength: 5 }), {
    minLength: 20,
  });
  fc.assert(
    fc.property(patterns, texts, (pattern, all) => {
      fc.pre(!/[?*+}]\+|\(\?(?![:!]|i\))/.test(pattern));
      const regex = compileRegex(pattern, "");
      for (const text of all.filter((each) => regex && finish(regex.test(each)))) {
        expect(regex.required.ignoresCase ? text.toLowerCase() : text).toContain(regex.required.text);
      }
    }),
    { numRuns: 2000 },
  );
});
