import { literal } from "@tartan/rdf";
import { TartanError } from "@tartan/runtime";
import { afterEach, beforeEach, expect, test } from "vitest";
import { parseQuery, parseUpdate } from "./parse.ts";
import { LONGEST_TEXT_IN_PLACE, Parser } from "./parser.ts";

const PADDING = " ".repeat(LONGEST_TEXT_IN_PLACE);
let parser: Parser;

beforeEach(() => {
  parser = new Parser();
});
afterEach(() => parser.stop());

test("the worker gives what parsing in place gives, to each caller its own", async () => {
  const options = { baseIri: "http://example.org/", parameters: { v: literal("v") } };
  const query = "SELECT * { ?s <p> ?v VALUES ?s { UNDEF } } LIMIT 99999999999999999999";
  const update = "INSERT DATA { [] <p> ?v }";
  const results = await Promise.all([
    parser.parseQuery(query + PADDING, options),
    parser.parseUpdate(update + PADDING, options),
    parser.parseQuery(query, options),
  ]);
  expect(results).toEqual([parseQuery(query, options), parseUpdate(update, options), parseQuery(query, options)]);
});

test("errors keep their code and message, and the worker goes on", async () => {
  const message = expect.stringContaining("line 2, column 1");
  await expect(parser.parseQuery(`ASK${PADDING}\n}`)).rejects.toMatchObject({ code: "invalid-argument", message });
  await expect(parser.parseQuery(`ASK {{}}${PADDING}`, { maxDepth: 1 })).rejects.toMatchObject({
    code: "limit-exceeded",
  });
  expect(await parser.parseQuery(`ASK {}${PADDING}`)).toMatchObject({ form: "ask" });
});

test("cancelling one parse, running or waiting, leaves the others alone", async () => {
  const controller = new AbortController();
  const long = `INSERT DATA { ${"<x:s> <x:p> 1 . ".repeat(50_000)} }`;
  const cancelled = Promise.allSettled([1, 2].map(() => parser.parseUpdate(long, {}, controller.signal)));
  const other = parser.parseQuery(`ASK {}${PADDING}`);
  setImmediate(() => controller.abort(new TartanError("deadline-exceeded", "Too late")));
  expect(await cancelled).toMatchObject(Array(2).fill({ reason: { code: "deadline-exceeded" } }));
  expect(await other).toMatchObject({ form: "ask" });
});

test("stopping fails the parses under way", async () => {
  const outcome = expect(parser.parseQuery(`ASK {}${PADDING}`)).rejects.toMatchObject({ code: "unavailable" });
  await parser.stop();
  await outcome;
});
