import { describe, expect, it } from "vitest";
import type { Answer } from "./answers.ts";
import { expectSameAnswer } from "./comparison.ts";
import { XSD } from "./documents.ts";

/** `"a b, c -"` is two solutions over ?x and ?y, the second with ?y unbound. */
function table(text: string): Answer {
  const solutions = text.split(", ").map((line) => {
    const [x, y] = line.split(" ").map((cell) => (cell === "-" ? undefined : cell));
    return { x, y };
  });
  return { form: "solutions", variables: ["x", "y"], solutions };
}

const number = (lexical: string, type: string) => `"${lexical}"^^<${XSD}${type}>`;
const PLAIN = "SELECT * { ?x <urn:p#AS> ?y }";
const COMPUTED = "SELECT (1.0 * 2 AS ?x) ?y {}";

describe("the comparison of answers", () => {
  it.each([
    ["any order without ORDER BY", PLAIN, "a b, c -", "c -, a b"],
    ["any order when only a subquery sorts", "SELECT * { SELECT * {} ORDER BY ?x }", "a b, c d", "c d, a b"],
    ["ties in any order", `${PLAIN} ORDER BY DESC(?x)`, "a b, a c", "a c, a b"],
    ["renamed blank nodes", PLAIN, "_:a _:b, _:b _:c", "_:2 _:3, _:1 _:2"],
    ["another spelling of a computed number", COMPUTED, number("2", "decimal"), number("2.00", "decimal")],
    ["fewer repeats under REDUCED", "SELECT REDUCED * {}", "a b", "a b, a b"],
  ])("accepts %s", (_, query, actual, expected) => {
    expectSameAnswer(table(actual), table(expected), query);
  });

  it.each([
    ["a lost repeat", PLAIN, "a b", "a b, a b"],
    ["a value for an unbound variable", PLAIN, "a b", "a -"],
    ["the wrong order", `${PLAIN} ORDER BY ?x LIMIT 5`, "c d, a b", "a b, c d"],
    ["the wrong order by a hidden key", `${PLAIN} ORDER BY ?z`, "a c, a b", "a b, a c"],
    ["two blank nodes merged", PLAIN, "_:a _:a", "_:a _:b"],
    ["a blank node split", PLAIN, "_:a p, _:b q", "_:a p, _:a q"],
    ["two loops for one circle", PLAIN, "_:a _:b, _:b _:a, _:c _:d, _:d _:c", "_:a _:b, _:b _:c, _:c _:d, _:d _:a"],
    ["another spelling of a stored number", PLAIN, number("2", "decimal"), number("2.0", "decimal")],
    ["another type of a computed number", COMPUTED, number("2", "integer"), number("2", "decimal")],
    ["another value of a computed number", COMPUTED, number("20", "decimal"), number("2.0", "decimal")],
    ["a lost solution under REDUCED", "SELECT REDUCED * {}", "a b", "a b, c d"],
  ])("refuses %s", (_, query, actual, expected) => {
    expect(() => expectSameAnswer(table(actual), table(expected), query)).toThrow();
  });

  it("refuses an answer of another form", () => {
    expect(() => expectSameAnswer({ form: "boolean", truth: true }, table("a b"), PLAIN)).toThrow();
  });
});
