import { describe, expect, test } from "vitest";
import { storeWith } from "./harness.ts";

/** The back-reference needs the backtracking matcher, which takes 2^n steps on n letters and a `!`. */
const EXPONENTIAL = String.raw`"^(a+)+\\1$"`;
const DATA = `:endless :text "${"a".repeat(80)}!" . :slow :text "${"a".repeat(16)}!" . :quick :text "aa" .`;

describe.each([1, 3])("with --columns %i", (columns) => {
  const { select } = storeWith(DATA, { columns });

  test("a match that takes many slices gives its answer", async () => {
    const query = `SELECT ?s { VALUES ?s { :slow :quick } ?s :text ?t BIND(REGEX(?t, ${EXPONENTIAL}) AS ?is) FILTER(?is) }`;
    expect(await select(query)).toEqual(["quick"]);
  });

  test("an endless match lets other queries pass, and ends at the timeout", async () => {
    const endless = select(`SELECT ?s { ?s :text ?t FILTER REGEX(?t, ${EXPONENTIAL}) }`, { timeout: 500 });
    const failure = expect(endless).rejects.toMatchObject({ code: "deadline-exceeded" });
    expect(await select("SELECT (COUNT(*) AS ?n) { ?s :text ?t }")).toEqual(["3"]);
    await failure;
  });

  test.each(['"a++"', 'CONCAT(SUBSTR(?t, 1, 1), "++")'])("the pattern %s fails the query", async (pattern) => {
    await expect(select(`SELECT ?s { ?s :text ?t FILTER REGEX(?t, ${pattern}) }`)).rejects.toMatchObject({
      code: "invalid-argument",
      message: expect.stringContaining('The regular expression "a++" cannot be run'),
    });
  });
});
