import { parseQuery, parseUpdate } from "@tartan/sparql";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Gateway } from "../conformance/gateway.ts";
import { startStore, type TestStore } from "../support/index.ts";
import { phrase } from "./generate/phrase.ts";
import { PROLOGUE } from "./generate/vocabulary.ts";
import { answerQuery, applyUpdate } from "./naive/requests.ts";
import { PITFALLS } from "./pitfalls.ts";
import { firstDisagreement, loaded } from "./trial.ts";

test.each(PITFALLS)("the naive evaluator knows that $kind", ({ data, update = "", query, answer }) => {
  const quads = applyUpdate(parseUpdate(`${PROLOGUE} ${update}`), loaded([data]));
  const { variables, ties } = answerQuery(parseQuery(`${PROLOGUE} ${query}`), quads);
  const written = parseQuery(`${PROLOGUE} ASK { VALUES (?${variables.join(" ?")}) { ${answer} } }`).pattern.solutions;
  expect(ties.flat().map((solution) => variables.map((name) => solution.get(name) ?? null))).toEqual(written);
});

describe.each([1, 3])("Tartan on %i", (columns) => {
  let store: TestStore;
  beforeAll(async () => {
    store = await startStore({ columns });
  });
  afterAll(() => store?.stop());

  test.each(PITFALLS)("agrees that $kind", async ({ data, update = "", query }) => {
    const trial = { data: [data], updates: update ? [phrase("", update)] : [], queries: [phrase("", query)] };
    expect((await firstDisagreement(trial, new Gateway(store.url)))?.difference).toBeUndefined();
  });
});
