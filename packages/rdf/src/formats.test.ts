import { expect, test } from "vitest";
import { findFormat, formatOfFile, GRAPH_FORMATS, RESULT_FORMATS } from "./formats.ts";

test.each([
  ["N-Triples", "ntriples"],
  ["RDF/XML", "rdfxml"],
  ["json-ld", "jsonld"],
  ["ttl", "turtle"],
  ["Text/Turtle; charset=utf-8", "turtle"],
  ["text/html", undefined],
])("finds the graph format %s", (label, name) => {
  expect(findFormat(GRAPH_FORMATS, label)?.name).toBe(name);
});

test("takes plain JSON for the format of the table asked", () => {
  expect(findFormat(RESULT_FORMATS, "application/json")?.name).toBe("json");
  expect(findFormat(GRAPH_FORMATS, "application/json")?.name).toBe("jsonld");
});

test.each([
  ["DUMP.NT.GZ", "ntriples"],
  ["a.b/pizza.owl.bz2", "rdfxml"],
  ["https://e.org/a.n3?raw=1.json", "turtle"],
  ["a.ttl/data", undefined],
])("finds the format of %s", (file, name) => {
  expect(formatOfFile(file)?.name).toBe(name);
});
