import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate, finish, table } from "../expression/evaluate.fixture.ts";
import { Backtracker } from "./backtracker.ts";
import { parseRegex } from "./parse-regex.ts";
import { Program } from "./program.ts";
import { compileRegex } from "./regex.ts";

table(
  "regular expressions",
  String.raw`
  REGEX("ÉA", "^éa$", "i") && REGEX("ÉA", "^(é)a+$", "i") => true
  REGEX("a\rb", "a.b") || REGEX("a\rb", "a.+b") || REGEX("a\n", "a+$") => false
  REGEX("a\nb", "a.b", "s") && REGEX("a\nb", "^b", "m") && !REGEX("a\rb", "^b", "m") => true
  REGEX("😀", "^.$") && REGEX("😀😀", "^.{2}$") => true
  REGEX("a b", "a [ ] b", "x") && REGEX("a b", "a\\ sb", "x") => true
  REGEX("a", "${"[^b-[c]]?".repeat(9)}") => true
  REGEX("a+", "A+", "qi") && !REGEX("aa", "a+", "q") => true
  REGEX("é٣", "^\\w+\\d$") && !REGEX("_", "\\w+") && REGEX("a:b-", "^\\i\\c*$") => true
  REGEX("b", "[a-z-[aeiou]]+") && !REGEX("e", "[a-z-[aeiou]]") && !REGEX("é", "[\\p{L}-[é]]+") => true
  REGEX("-]", "^[a-][^\\s\\d]$") && REGEX("я", "\\p{IsCyrillic}+") => true
  REGEX("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!", "^(a+)+$") => false
  REGEX("aa", "(a)\\1") => true
  REGEX("a", "(") => error
  REGEX("a", "[b-a]") => error
  REGEX("a", "a", "g") => error
  REGEX(<x:a>, "a") => error
  REPLACE("😀abab"@en, "(a)(x)?b", "[$1$2\\$$0$10]") => "😀[a$aba0][a$aba0]"@en
  REPLACE("aaa", "a+?", "b") => "bbb"
  REPLACE("aaa", "^a+?", "b") => "baa"
  REPLACE("a.b", ".", "$", "q") => "a$b"
  REPLACE("abc", "x*", "-") => error
  REPLACE("abc", "b", "$") => error`,
);

table(
  "replacing with the backtracking matcher",
  String.raw`
  REPLACE("the the end end", "(\\w+) \\1", "$1") => "the end"
  REPLACE("1234567", "(\\d)(?=(\\d{3})+$)", "$1,") => "1,234,567"
  REPLACE("a😀b", "(?<=.)", "-") => "a-😀-b-"
  REPLACE("ab cd", "\\b", "|") => "|ab| |cd|"
  REPLACE("a\nb\n", "\\n^", "-", "m") => "a-b\n"
  REPLACE("aa", "(a?)\\1", "-") => error`,
);

/** A pattern, its flags, texts that it matches, and texts that it does not. */
test.each([
  [String.raw`^([a-z0-9]{1,63}\.){1,20}[a-z]+$`, "", ["www.example.org"], ["no host", "a..b"]],
  ["^a{1001,1002}$", "", ["a".repeat(1001)], ["a".repeat(1000), "a".repeat(1003)]],
  ["^(ab){2000}?c{0,99999999999999999999}$", "", ["ab".repeat(2000)], ["ab"]],
  [String.raw`^(\w+) \1 `, "", ["the the end"], ["the The end", "an end"]],
  [String.raw`^([md])[aeiou]\1$`, "i", ["Mum", "mom", "DUD"], ["mud"]],
  [String.raw`^(a)?b\1$`, "", ["b", "aba"], ["ab"]],
  [String.raw`^(a)\10$`, "", ["aa0"], ["a"]],
  [String.raw`^(a)()()()()()()()()(b)\10$`, "", ["abb"], ["aba0"]],
  [String.raw`^(.*)\1$`, "", ["😀a😀a", ""], ["😀"]],
  [String.raw`\p{Lu}`, "i", ["Abc"], ["abc"]],
  [String.raw`^[\p{Lu}x]\P{Lu}$`, "i", ["Xa", "xa"], ["aa", "XA"]],
  [String.raw`^\p{IsBasicLatin}$`, "i", ["k"], ["\u212A"]],
  ["^[A-Z]$", "i", ["k", "\u212A"], ["é"]],
  ["^[A-Z-[IO]]$", "i", ["a", "B"], ["i", "O"]],
  ["[^Q]", "i", ["a"], ["q", "Q"]],
  ["^σ$", "i", ["Σ", "ς"], ["s"]],
  ["^[a-z-[b-y-[m]]]$", "", ["a", "m"], ["b"]],
  ["^[^a-[b]]$", "", ["c"], ["a", "b"]],
  ["^[a--[b]]$", "", ["a", "-"], ["b"]],
  ["a[b-[b]]|^[+*?.^$|(){}]$", "", ["^", "{"], ["ab"]],
  [String.raw`^\p{IsTibetan}\P{IsEmoticons}\p{IsEmoticons}\p{IsPrivateUse}$`, "", ["ༀa😀\u{F0000}"], ["ༀ😀😀\uE000"]],
  [String.raw`^\p{Cn}\p{Co}\W$`, "", ["\u{50000}\u{10FFFD}\u{E2000}"], ["a\uE000 "]],
  ["^$", "m", ["", "a\n\nb", "\n"], ["a\n"]],
  [String.raw`\n$`, "m", ["a\n\n"], ["a\n"]],
  ["^(a+)+$", "m", ["b\naa\n"], [`${"a".repeat(64)}!\n`]],
  ["^*a$?", "", ["ba"], ["b"]],
  [String.raw`( ? : a ) { 1 0 } [ ] \p { L u } \ [`, "x", ["aaaaaaaaaa B["], ["aaaaaaaaaaB["]],
  ["a .", "qx", ["a ."], ["ab"]],
  ["(?i)abc", "", ["xABC"], ["ab"]],
  ["^a(?i:b)c((?i)d)e$", "", ["aBcDe"], ["ABcDe", "aBCDe", "aBcDE"]],
  ["(?s-i)a.(?m)^b", "i", ["a\nb"], ["A\nb"]],
  ["^(?!.*draft)(?=.*a)", "", ["final"], ["a draft", "done"]],
  ["(?<=a😀+)b(?<!😀😀b)", "", ["a😀b"], ["a😀😀b", "b"]],
  [String.raw`^(?=(a+))\1b\x41\u00e9]}$`, "", ["aabAé]}"], ["aab"]],
])("%s with flags %j", (pattern, flags, matching, others) => {
  const regex = compileRegex(pattern, flags);
  expect([...matching, ...others].filter((text) => finish(regex.test(text)))).toEqual(matching);
});

test.each(["(", "a)", "[", "[]", "[a-\\d]", "*", "a**", "{2}", "a{3,2}", "\\", "\\1", "(a\\1)", "[a-[b]c]", "\\p{L"])(
  "%s is malformed, which is an error of the expression",
  (pattern) => expect(compileRegex(pattern, "")).toBeUndefined(),
);

test.each([
  ["a++", "XPath has no possessive quantifier"],
  ["(?>a)", "XPath has no group that starts with (?>"],
  ["(?x)a", "XPath has no group that starts with (?x"],
  ["\\Qa\\E", "XPath has no escape \\Q"],
  ["\\uD83D\\uDE00", "XPath has no escape \\uD83D"],
  ["\\p{Alpha}", "XPath has no category or block Alpha"],
  ["[[:alpha:]]", "XPath has no unescaped ["],
  ["a{,2}", "XPath has no unescaped {"],
  [`${"(".repeat(20_000)}a${")".repeat(20_000)}`, "nests more than 500 deep"],
  ["\\w".repeat(2000), "it is too large"],
  ["(a?){999999999}", "too many places to go back to"],
])("pattern %# fails the query", (pattern, message) => {
  expect(() => evaluate(`REGEX("a", ${JSON.stringify(pattern)})`)).toThrow(message);
});

test("a large count on a long text can be paused", () => {
  const work = compileRegex("a[ab]{900}c", "").test(`${"ab".repeat(6000)}bc`);
  expect(work.next().done).toBe(false);
  expect(finish(work)).toBe(true);
});

const atoms = ["a", "b", "A", "😀", ".", "[^a]", "[a-b]", "\\n", "\\S"];
const { choice } = fc.letrec((tie) => ({
  choice: fc.array(tie("sequence"), { minLength: 1, maxLength: 2 }).map((options) => options.join("|")),
  // Each can match only what is not empty: matchers differ on where a loop over nothing ends.
  sequence: fc
    .tuple(
      fc.constantFrom("", "", "^", "\\b"),
      tie("atom"),
      fc.array(tie("piece"), { maxLength: 2 }),
      fc.constantFrom("", "", "$", "\\B"),
    )
    .map((parts) => parts.flat().join("")),
  piece: fc
    .tuple(tie("atom"), fc.constantFrom("", "", "?", "*", "+", "{2}", "{1,2}", "*?", "+?", "{0,2}?"))
    .map((parts) => parts.join("")),
  atom: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(...atoms),
    tie("choice").map((body) => `(${body})`),
  ),
}));
const texts = fc.array(fc.string({ unit: fc.constantFrom("a", "a", "b", "B", "😀", "\n"), maxLength: 7 }), {
  minLength: 8,
});

test("the linear matchers and the backtracking one find the same matches", () => {
  const property = fc.property(choice, fc.constantFrom("", "i", "m", "sm"), texts, (pattern, flags, all) => {
    const regex = compileRegex(pattern, flags);
    const program = new Program(parseRegex(pattern, flags));
    const spelt = (match) =>
      match && [match.start, ...Array.from({ length: regex.groups + 1 }, (_, at) => match.group(at))];
    for (const text of all) {
      const expected = spelt(finish(new Backtracker(program, pattern, text).find(0)));
      expect(spelt(finish(regex.find(text, 0)))).toEqual(expected);
      expect(finish(regex.test(text))).toBe(expected !== undefined);
    }
  });
  fc.assert(property, { numRuns: 400, seed: 1 });
});

test("back-references and look-around agree with JavaScript", () => {
  const frames = fc.constantFrom("(A)B\\1", "(?=A)B", "(?!A)B", "(?<=A)B", "B(?<!A)");
  const property = fc.property(frames, choice, choice, texts, (frame, first, second, all) => {
    const pattern = frame.replace(/[AB]/g, (place) => `(?:${place === "A" ? first : second})`);
    // JavaScript tries \B between the halves of a surrogate pair.
    for (const text of all.filter((each) => !pattern.includes("\\B") || !each.includes("😀"))) {
      const found = finish(compileRegex(pattern, "").find(text, 0));
      const expected = new RegExp(pattern, "u").exec(text);
      expect([found?.start, found?.group(0)]).toEqual([expected?.index, expected?.[0]]);
    }
  });
  fc.assert(property, { numRuns: 400, seed: 1 });
});

test("any string is a pattern, is malformed, or is refused with a reason", () => {
  const property = fc.property(
    fc.string({ unit: fc.constantFrom(..."ab-^$.*+?|[]{}()\\,1pdS"), maxLength: 6 }),
    (text) => {
      const outcome = (pattern) => {
        try {
          const regex = compileRegex(pattern, "");
          return regex && finish(regex.test("ab-1"));
        } catch (error) {
          expect(error.code).toBe("invalid-argument");
          return "refused";
        }
      };
      // A loop sends the pattern to RE2, and a look-ahead to the backtracking matcher.
      if (outcome(text) !== undefined && outcome(text) !== "refused") {
        expect([outcome(`z*(?:${text})`), outcome(`(?=${text})`)]).toEqual([outcome(text), outcome(text)]);
      }
    },
  );
  fc.assert(property, { numRuns: 3000, seed: 1 });
});
