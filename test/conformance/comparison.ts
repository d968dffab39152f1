import { expect } from "vitest";
import type { Answer, Solutions } from "./answers.ts";
import { XSD } from "./documents.ts";
import { type Cell, distinct, isomorphic, type Line, outline } from "./table.ts";

export function expectSameLines(actual: readonly Line[], expected: readonly Line[]): void {
  expect(actual.map(outline).sort()).toEqual(expected.map(outline).sort());
  expect(isomorphic(actual, expected), "the blank nodes correspond one to one").toBe(true);
}

/** Compares as docs/conformance.md states; the query's text says which order and which spellings are defined. */
export function expectSameAnswer(actual: Answer, expected: Answer, query: string): void {
  if (actual.form === "solutions" && expected.form === "solutions") expectSameSolutions(actual, expected, query);
  else if (actual.form === "graph" && expected.form === "graph") expectSameLines(actual.triples, expected.triples);
  else expect(actual).toEqual(expected);
}

function expectSameSolutions(actual: Solutions, expected: Solutions, query: string): void {
  expect(actual.variables.toSorted()).toEqual(expected.variables.toSorted());
  const code = query.replace(/<[^\s<>]*>|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|#.*/g, " ");
  const computed = new Set([...code.matchAll(/\bAS\s+[?$](\w+)/gi)].map((match) => match[1]));
  const lines = ({ solutions }: Solutions, variables: readonly string[] = expected.variables): Line[] =>
    solutions.map((solution) =>
      variables.map((name) => (computed.has(name) ? respell(solution[name]) : solution[name])),
    );

  const outermost = withoutGroups(code);
  if (/\bSELECT\s+REDUCED\b/i.test(outermost)) {
    expectSameLines(distinct(lines(actual)), distinct(lines(expected)));
    expect(actual.solutions.length).toBeLessThanOrEqual(expected.solutions.length);
    return;
  }
  expectSameLines(lines(actual), lines(expected));

  const order = /\bORDER\s+BY\b(.*?)(\bLIMIT\b|\bOFFSET\b|\bVALUES\b|$)/is.exec(outermost)?.[1];
  if (order === undefined) return;
  // Solutions that tie may come in any order. Where the keys cannot be seen, the whole sequence must agree.
  const keys = [...order.matchAll(/[?$](\w+)/g)].map(([, name = ""]) => name);
  const compared = keys.every((key) => expected.variables.includes(key)) ? keys : expected.variables;
  expect(lines(actual, compared).map(outline), "the order").toEqual(lines(expected, compared).map(outline));
}

function withoutGroups(code: string): string {
  const rest = code.replace(/\{[^{}]*\}/g, " ");
  return rest === code ? code : withoutGroups(rest);
}

/** One spelling for each value of a decimal, float or double. The datatype stays. */
function respell(cell: Cell): Cell {
  const [, lexical = "", datatype] = /^"([-+]?[\d.]+(?:e[-+]?\d+)?)"\^\^<(.*)>$/i.exec(cell ?? "") ?? [];
  if (datatype === `${XSD}double`) return `"${Number(lexical)}"^^<${datatype}>`;
  if (datatype === `${XSD}float`) return `"${Math.fround(Number(lexical))}"^^<${datatype}>`;
  if (datatype === `${XSD}decimal`) return `"${lexical.replace(/\.0*$|(\.\d*[1-9])0+$/, "$1")}"^^<${datatype}>`;
  return cell;
}
