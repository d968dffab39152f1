import { blankNode, literal, XSD } from "@tartan/rdf";
import { describe, expect, test } from "vitest";
import type { Expression, PatternOf } from "../algebra.ts";
import type { Environment, Result } from "../functions/definition.ts";
import { parseQuery } from "../parse.ts";
import type { Work } from "../work.ts";
import { compileExpression } from "./compile.ts";

const PROLOGUE = `PREFIX : <${XSD}> PREFIX fn: <http://www.w3.org/2005/xpath-functions#>
  PREFIX math: <http://www.w3.org/2005/xpath-functions/math#> PREFIX afn: <http://jena.apache.org/ARQ/function#>`;

export const environment: Environment = {
  now: literal("2020-01-01T00:00:00Z", `${XSD}dateTime`),
  baseIri: "http://example.org/a/b",
  blankNode: (label = "fresh") => blankNode(label),
};

export function parse(text: string): Expression {
  return (parseQuery(`${PROLOGUE} ASK { FILTER(${text}) }`).pattern as PatternOf<"filter">).condition;
}

export function evaluate(text: string): Result {
  return compileExpression(parse(text), () => 0, environment)([undefined]);
}

export function finish<Outcome>(work: Work<Outcome>): Outcome {
  let step = work.next();
  while (!step.done) step = work.next();
  return step.value;
}

/** Each line is an expression, `=>`, and the very term that it gives, or `error`. `?u` is unbound. */
export function table(name: string, lines: string): void {
  describe(name, () => {
    test.each(lines.trim().split(/\n\s*/))("%s", (line) => {
      const [expression, result] = line.split(" => ");
      const term = evaluate(expression);
      expect(term && { type: "constant", term }).toEqual(result === "error" ? undefined : parse(result));
    });
  });
}
