import { literal } from "@tartan/rdf";
import { compareOrderKeys, orderKey } from "@tartan/sparql/expression";
import { expect, test } from "vitest";
import { ranksOf } from "./ranks.ts";
import { textOf } from "./term-order.ts";
import { executionWith, NUMBERS, OTHERS, TERMS, TEXTS, TIMES } from "./terms.fixture.ts";

const prefixed = TEXTS.map((term) => ({ ...term, value: `a long\tand common prefix ${term.value}` }));
const languages = [..."abcdefghijk"].map((tag) => ({ ...TEXTS[13], language: tag }));
/** Without the terms that only comparing can place, so that they are sorted by keys. */
const KEYED = [
  ...NUMBERS.filter(({ value }) => value.length < 99 && value !== "300"),
  ...TIMES.slice(0, 11),
  ...TIMES.slice(14, 25),
  ...TEXTS,
  ...prefixed,
  ...languages,
  literal("a"),
  ...OTHERS.slice(5),
];

test.each([
  ["all kinds", TERMS, false],
  ["all kinds as text", TERMS, true],
  ["terms with keys", KEYED, false],
  ["texts as text", [...TEXTS, ...prefixed, ...languages, ...OTHERS.slice(2)], true],
])("ranks %s as ORDER BY does", async (_, some, asText) => {
  const all = [...some, undefined];
  const execution = executionWith(some.filter((_, at) => at % 4 > 0));
  const ids = await execution.terms.encode(all);
  const keys = all.map((term) => orderKey(asText ? textOf(term) : term));
  const ranks = await ranksOf(ids, asText, [0, ids.length], execution);
  const wrong = all.flatMap((a, left) =>
    all.flatMap((b, right) =>
      Math.sign(ranks[left] - ranks[right]) === Math.sign(compareOrderKeys(keys[left], keys[right])) ? [] : [[a, b]],
    ),
  );
  expect(wrong.slice(0, 3)).toEqual([]);

  const at = (order, place) => keys[[...order.keys()].sort((a, b) => order[a] - order[b])[place]];
  for (let place = 0; place < ids.length; place += 7) {
    const partial = await ranksOf(ids, asText, [place, place + 1], execution);
    expect(compareOrderKeys(at(partial, place), at(ranks, place))).toBe(0);
  }
});
