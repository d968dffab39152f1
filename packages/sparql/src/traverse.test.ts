import { expect, test } from "vitest";
import { parseQuery } from "./parse.ts";
import { childPatterns, expressionVariables, inScopeVariables, patternExpressions } from "./traverse.ts";

const pattern = (body) => parseQuery(`ASK { ${body} }`).pattern;

test("filters, MINUS and subqueries keep variables out of scope", () => {
  const body =
    "GRAPH ?g { ?a a+ ?b } FILTER(?x) MINUS { ?y a ?a } { SELECT ?c { ?c a ?z } } BIND(?w AS ?d) VALUES ?e {}";
  expect(inScopeVariables(pattern(body))).toEqual(["g", "a", "b", "c", "d", "e"]);
});

test("EXISTS depends on every variable in it but those that a subquery hides", () => {
  const { condition } = pattern(
    "FILTER(?a || EXISTS { ?b a 1 FILTER(?c) MINUS { ?d a 1 } { SELECT ?e { ?e a ?z } } })",
  );
  expect(expressionVariables(condition).sort()).toEqual(["a", "b", "c", "d", "e"]);
});

test("visiting reaches the expressions of every kind of pattern", () => {
  const body = (name) =>
    `{ SELECT (SUM(${name}) AS ?s) { OPTIONAL { FILTER(!${name}) } BIND(${name} AS ?b) {} UNION { FILTER(${name}) } } }
     { SELECT ?b {} ORDER BY ${name} }`;
  const read = (node) => [
    ...patternExpressions(node).flatMap(expressionVariables),
    ...childPatterns(node).flatMap(read),
  ];
  const original = pattern(body("?old"));
  expect(read(original).filter((name) => name === "old")).toHaveLength(5);
});
