import { parseQuery } from "@tartan/sparql";
import { mapChildPatterns } from "@tartan/sparql/traverse";
import { expect, test } from "vitest";
import { print } from "./generate/phrase.ts";
import { generateTrial } from "./generate/trials.ts";
import { answerQuery } from "./naive/requests.ts";
import { shrink } from "./shrink.ts";
import { spellAnswer } from "./spelling.ts";
import { compareAnswers, decided, loaded, type Trial, textOf } from "./trial.ts";

const FAULTS = {
  OPTIONAL: (pattern) =>
    pattern.type === "leftJoin" ? { type: "join", inputs: [pattern.left, pattern.right] } : pattern,
  MINUS: (pattern) => (pattern.type === "minus" ? pattern.left : pattern),
  DISTINCT: (pattern) => (pattern.type === "distinct" ? pattern.input : pattern),
  "ORDER BY": (pattern) => (pattern.type === "orderBy" ? pattern.input : pattern),
};

test.each(Object.entries(FAULTS))(
  "an engine that gets %s wrong is found out, with a small case",
  async (keyword, fault) => {
    const damage = (pattern) => fault(mapChildPatterns(pattern, damage));
    const play = async (trial: Trial) => {
      const quads = loaded(trial.data);
      for (const query of trial.queries) {
        const difference = decided(() => {
          const parsed = parseQuery(textOf(query));
          const expected = answerQuery(parsed, quads);
          return compareAnswers(
            spellAnswer(answerQuery({ ...parsed, pattern: damage(parsed.pattern) }, quads)),
            expected,
          );
        });
        if (difference) return { trial: { ...trial, queries: [query] }, difference };
      }
      return undefined;
    };

    let found = await play(generateTrial("0"));
    for (let seed = 1; !found && seed < 30; seed++) found = await play(generateTrial(String(seed)));
    const { trial } = await shrink(found, play);
    expect(trial.updates).toEqual([]);
    expect(trial.data.length).toBeLessThanOrEqual(4);
    expect(print(trial.queries[0])).toContain(keyword);
    expect(print(trial.queries[0]).length).toBeLessThan(150);
  },
);

test("a seed always gives the same trial", () => {
  expect(generateTrial("same")).toEqual(generateTrial("same"));
  expect(generateTrial("same")).not.toEqual(generateTrial("other"));
});
