import { describe, expect, test } from "vitest";
import { storeWith, times } from "./harness.ts";

const turtle = times(20, (n) => `:p${n} a :Person; :name "n${n}"; :knows :p${(n + 1) % 20} .`).join("\n");

describe.each([1, 3])("on %i columns", (columns) => {
  const { select, metric, update } = storeWith(turtle, { columns });
  const misses = () => metric("tartan_plan_cache_lookups_total", 'result="miss"');

  test("lookups that differ in a constant share a plan, and each gets its own answer", async () => {
    const before = await misses();
    for (let n = 0; n < 20; n++) {
      expect(await select(`SELECT ?m { ?x :name "n${n}" ; :knows/:name ?m }`)).toEqual([`"n${(n + 1) % 20}"`]);
    }
    expect((await misses()) - before).toBe(1);
  });

  test("a constant that is written twice is not replaced in one place only", async () => {
    const knows = (from, to) => select(`SELECT ?m { :p${from} :knows ?y . :p${to} :name ?m . ?y :name ?m }`);
    expect(await knows(1, 1)).toEqual([]);
    expect(await knows(1, 2)).toEqual(['"n2"']);
    expect(await knows(4, 4)).toEqual([]);
  });

  test("a constant of a filter belongs to the plan", async () => {
    for (const n of [3, 4]) {
      const text = `SELECT ?x { { ?x :knows ?y } UNION { BIND(:p3 AS ?y) BIND(:me AS ?x) } FILTER(?y = :p${n}) } ORDER BY ?x`;
      expect(await select(text)).toEqual(n === 3 ? ["me", "p2"] : ["p3"]);
    }
  });

  test("a cached plan finds a term that the store did not have when it was made", async () => {
    const text = "SELECT ?n { :newcomer :name ?n }";
    expect(await select(text)).toEqual([]);
    await update('INSERT DATA { :newcomer :name "new" }');
    expect(await select(text)).toEqual(['"new"']);
  });
});
