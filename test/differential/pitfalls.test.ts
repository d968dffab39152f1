import { parseQuery, parseUpdate } from "@tartan/sparql";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Gateway } from "../conformance/gateway.ts";
import { startStore, type TestStore } from "../support/index.ts";
import { phrase } from "./generate/phrase.ts";
import { PROLOGUE } from "./generate/vocabulary.ts";
import { answerQuery, applyUpdate } from "./naive/requests.ts";
import { PITFALLS } from "./pitfalls.ts";
import { firstDisagreement, loaded } from "./trial.ts";

const phrases = (...texts) => texts.flatMap((text) => (text ? phrase("", text) : []));

test.each(PITFALLS)("the naive evaluator knows that $kind", ({ data, update = "", query, answer }) => {
  const quads = applyUpdate(parseUpdate(`${PROLOGUE} ${update}`), loaded([data]));
  const { variables, ties } = answerQuery(parseQuery(`${PROLOGUE} ${query}`), quads);
  const written = parseQuery(`${PROLOGUE} ASK { VALUES (?${variables.join(" ?")}) { ${answer} } }`).pattern.solutions;
  expect(ties.flat().map((solution) => variables.map((name) => solution.get(name) ?? null))).toEqual(written);
});

describe.each([1, 3])("Tartan on %i", (columns) => {
  let store: TestStore;
  beforeAll(async () => {
    store = await startStore({ columns, tuning: { batchSize: 3 } });
  });
  afterAll(() => store?.stop());

  test.each(PITFALLS)("agrees that $kind", async ({ data, update, earlier, query }) => {
    const trial = { data: [data], updates: phrases(update), queries: phrases(earlier, query) };
    expect((await firstDisagreement(trial, new Gateway(store.url)))?.difference).toBeUndefined();
  });

  test("agrees that a cached plan keeps no constant of an earlier template", async () => {
    const queries = phrases("CONSTRUCT WHERE { :a :q ?o }", "CONSTRUCT WHERE { :b :q ?o }");
    const trial = { data: [":a :q :c . :b :q :d ."], updates: [], queries };
    expect((await firstDisagreement(trial, new Gateway(store.url)))?.difference).toBeUndefined();
  });
});
