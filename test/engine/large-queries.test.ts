import { describe, expect, test } from "vitest";
import { storeWith, times } from "./harness.ts";

const SIZE = 300;
const turtle = times(SIZE, (n) => `:n${n} :next :n${(n + 1) % SIZE}; :kind :k; :value ${n} .`).join("\n");

describe.each([1, 2])("on %i columns", (columns) => {
  const { select } = storeWith(turtle, { columns });

  test("deeply nested paths", async () => {
    expect(await select(`SELECT ?o { :n0 ${"(".repeat(24)}:kind${")+".repeat(24)} ?o }`)).toEqual(["k"]);
  });

  test.each(["cost", "dof"])("a chain of hundreds of patterns, each with a filter, planned by %s", async (planning) => {
    const patterns = times(400, (n) => `?v${n} :next ?v${n + 1} FILTER(isIRI(?v${n}))`).join(" ");
    expect(await select(`SELECT ?v400 { ?v0 :value 0 . ${patterns} }`, { planning })).toEqual([`n${400 % SIZE}`]);
  });

  test("EXISTS stops at each solution's first match, of billions", async () => {
    const others = ["b", "c", "d", "e"].map((name) => `?${name} :kind ?k ; :value ?${name}v .`).join(" ");
    const text = `SELECT (COUNT(*) AS ?n) { ?a :value ?x FILTER(?x < 5) FILTER EXISTS { ?a :kind ?k . ${others} FILTER(?bv + ?cv + ?dv + ?ev > ?x) } }`;
    expect(await select(text, { planning: "dof" })).toEqual(["5"]);
  });
});
