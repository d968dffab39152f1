import { literal, termText } from "@tartan/rdf";
import { compileExpression } from "@tartan/sparql/expression";
import { expect, test } from "vitest";
import { executionWith, NUMBERS, OTHERS, parse, TERMS, TEXTS, TIMES } from "../terms/terms.fixture.ts";
import { environmentOf } from "./evaluator.ts";
import { OPEN_ID } from "./kernel.ts";
import { Program } from "./program.ts";
import { lastingIds, transientIds } from "./results.ts";

/** The share of the solutions that the kernel decides. It must agree with the evaluator on each of those. */
async function decidedShare(text, solutions, stored = TERMS) {
  const execution = executionWith(stored);
  const { terms } = execution;
  const vectors = [undefined];
  for (const at of [0, 1]) vectors.push(await terms.encode(solutions.map((solution) => solution[at])));
  const batch = { length: solutions.length, vectors };
  const program = await Program.of(parse(text), "term", execution);
  const evaluate = compileExpression(parse(text), (name) => "ab".indexOf(name), environmentOf(execution));
  const ids = await lastingIds(program, batch, terms);
  const decided = [...ids.keys()].filter((at) => ids[at] !== OPEN_ID);
  const expected = decided.map((at) => evaluate(solutions[at]));
  const expectedIds = await terms.encode(expected);
  const transient = await transientIds(program, batch, terms.newTransients());
  const found = await terms.decode(Float64Array.from(decided, (at) => transient[at]));
  const show = (term) => term && termText(term);
  const wrong = decided.flatMap((at, n) =>
    ids[at] === expectedIds[n] && show(found[n]) === show(expected[n])
      ? []
      : [`${solutions[at].map(show).join(", ")} gives ${show(found[n])}, not ${show(expected[n])}`],
  );
  expect(wrong.slice(0, 5)).toEqual([]);
  return decided.length / solutions.length;
}

const pairs = (left, right = left) => left.flatMap((a) => right.map((b) => [a, b]));
const singles = (terms) => terms.map((term) => [term]);
const lines = (text) => text.trim().split(/\s*\n\s*| {2,}/);
/** A few of each kind, and an unbound variable. */
const MIXED = [...TERMS.filter((_, at) => at % 5 === 0), ...OTHERS, undefined];

const CASES = [
  [
    pairs(NUMBERS),
    `?a + ?b   ?a - ?b   ?a * ?b   ?a / ?b   ?a < ?b   ?a >= ?b   ?a = ?b   ?a * 2 + 1 > ?b - ?a   ?a / 3 * 3 <= ?b
     ?a / 3 - ?b / 3 > 0   ROUND(?a / ?b)   :integer(?a / ?b)   FLOOR(?a * ?b)   (?a + ?b) * ?b - ?a`,
  ],
  [
    singles(NUMBERS),
    `-?a   ABS(?a)   CEIL(?a)   FLOOR(?a)   ROUND(?a)   :integer(?a)   :decimal(?a)   :float(?a)   :double(?a)   !?a
     isNumeric(?a)   STR(?a)   STR(:integer(?a))   1e0 / -?a   ?a IN (1, 2.5, 3e0)   ?a NOT IN (0.1, 7)`,
  ],
  [pairs(TIMES), "?a < ?b   ?a = ?b   ?a >= ?b   :date(?a) <= ?b"],
  [
    singles(TIMES),
    `YEAR(?a)   MONTH(?a)   DAY(?a)   HOURS(?a)   MINUTES(?a)   SECONDS(?a)   ?a < NOW()   DAY(:date(?a))   STR(?a)
     CONCAT(STR(YEAR(?a)), "-", STR(MONTH(?a)))   COALESCE(:date(?a), ?a) != "2020-01-01"^^:date`,
  ],
  [
    pairs(TEXTS),
    `CONTAINS(?a, ?b)   STRSTARTS(?a, ?b)   STRENDS(?a, ?b)   STRBEFORE(?a, ?b)   STRAFTER(?a, ?b)   CONCAT(?a, ?b)
     CONCAT(?a, "x"@en, ?b)   ?a < ?b   ?a = ?b   STR(?a) = STR(?b)   LCASE(?a) = ?b   LANGMATCHES(LANG(?a), ?b)
     LANGMATCHES(?a, ?b)   SUBSTR(?a, STRLEN(?b))   sameTerm(UCASE(?a), ?b)`,
  ],
  [pairs(TEXTS, NUMBERS.slice(0, 12)), "SUBSTR(?a, ?b)   SUBSTR(?a, ?b, 3)   SUBSTR(?a, 2, ?b)"],
  [
    singles(TEXTS),
    `STRLEN(?a)   LCASE(?a)   UCASE(?a)   LANG(?a)   STR(?a) = "a"   STR(?a) = STR("absent"@en)   :string(?a)   ?a || false
     REGEX(?a, "^a.?b$")   REGEX(?a, "É|k", "i")   REGEX(?a, "a.b", "s")   REGEX(?a, "^$")   REGEX(?a, "^\\\\w{2,3}$")
     REGEX(?a, "(g|fg)+[^a]")   REGEX(?a, "")   REGEX(?a, "$^|b$")   IF(LANG(?a) = "", ?a, "other"@fr)`,
  ],
  [
    singles(["12", "-1.50", "007", "-0", "0.1", "x"].map((form) => literal(form))),
    ":decimal(?a)   :double(?a)   :float(?a)   :integer(?a)",
  ],
].flatMap(([solutions, texts]) => lines(texts).map((text) => [text, solutions]));

test.each(CASES)("the kernel decides %s as the evaluator does", async (text, solutions) => {
  expect(await decidedShare(text, solutions)).toBeGreaterThan(0.3);
  await decidedShare(text, pairs(MIXED, text.includes("?b") ? MIXED : [undefined]));
});

test.each(
  lines(`?a && ?b   ?a || ?b   ?a != ?b   sameTerm(?a, ?b)   IF(?a, ?b, 01)   COALESCE(?a + 1, ?b, "z")   BOUND(?a)
    isIRI(?a) || isBlank(?b)   isLiteral(?a) && MD5(?b) = ""   ?a = <http://a/b>   STR(?a) < STR(?b)   LANG(?a) = ?b`),
)("the kernel decides %s for terms of any kind, stored or not", async (text) => {
  expect(await decidedShare(text, pairs(MIXED))).toBeGreaterThan(0.1);
  await decidedShare(text, pairs(MIXED), TERMS.slice(0, 20));
});

test.each(["?a + ?b", "?a * ?b", "?a <= ?b", "?a = ?b"])("%s on vectors of integers alone", async (text) => {
  expect(await decidedShare(text, pairs(NUMBERS.slice(0, 7)))).toBe(1);
  await decidedShare(text, pairs(NUMBERS.slice(0, 15)));
});

test("texts that outgrow the kernel's memory are left open", async () => {
  const texts = [3_000_000, 900_000, 100_000, 100_001, 5].map((size) => literal("aB".repeat(size / 2)));
  expect(await decidedShare("CONCAT(LCASE(?a), UCASE(?a))", singles(texts), texts)).toBe(0.6);
});
