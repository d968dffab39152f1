import fc from "fast-check";
import { expect, test } from "vitest";
import { finish } from "../expression/evaluate.fixture.ts";
import { compileRegex } from "./regex.ts";

function accepts({ moves, stretches }, text) {
  let state = 2;
  for (const character of text) {
    const code = character.codePointAt(0);
    state = moves[256 * state + (code < 128 ? code : stretches.findLast((each) => each >> 8 <= code) & 255)];
  }
  return moves[256 * state + 255] === 1;
}

test.each(["(a)\\1", "a(?!b)", "\\bword", "(?m)^a", "a{500}", "a[ab]{20}$"])("%s has none", (pattern) => {
  expect(compileRegex(pattern, "").automaton).toBeUndefined();
});

test("it accepts the texts that the pattern matches", () => {
  const pieces = "a b é ab \\. . ( ) (?: | [ab] [^a] ? * + {0,2} {2} ^ $ \\d (?i)".split(" ");
  const patterns = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 6 });
  const texts = fc.array(fc.string({ unit: fc.constantFrom(..."aAbéÉ.1\n😀"), maxLength: 5 }), { minLength: 20 });
  fc.assert(
    fc.property(patterns, texts, (pattern, all) => {
      fc.pre(!/[?*+}]\+|\(\?(?!:|i\))/.test(pattern));
      const regex = compileRegex(pattern, "");
      if (regex)
        expect(all.map((text) => accepts(regex.automaton, text))).toEqual(all.map((text) => finish(regex.test(text))));
    }),
    { numRuns: 600 },
  );
});
