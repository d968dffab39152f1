import { describe, expect, test } from "vitest";
import { storeWith, times } from "./harness.ts";

const SIZE = 3000;
const items = times(SIZE, (n) => ({ n, name: `name${(n * 7919) % 1009}`, size: (n * 31) % 500 }));
const turtle = items.map(({ n, name, size }) => `:i${n} :n ${n}; :name "${name}"; :size ${size} .`).join("\n");
const byText = (a, b) => (a < b ? -1 : Number(a > b));

describe.each([1, 3])("on %i columns, with 16 KiB for a query", (columns) => {
  const { select } = storeWith(turtle, { columns, queryMemory: 16 * 1024, tuning: { batchSize: 32 } });

  test("ORDER BY merges runs", async () => {
    const expected = items.toSorted((a, b) => byText(b.name, a.name) || a.n - b.n).map(({ n }) => `${n}`);
    const text = "SELECT ?n { ?i :name ?name ; :n ?n } ORDER BY DESC(?name) ?n";
    expect(await select(text)).toEqual(expected);
    expect(await select(`${text} OFFSET 700 LIMIT 900`)).toEqual(expected.slice(700, 1600));
  });

  test("DISTINCT keeps the order of ORDER BY", async () => {
    const expected = [...new Set(items.map(({ name }) => name))].sort(byText).map((name) => `"${name}"`);
    expect(await select("SELECT DISTINCT ?name { ?i :name ?name ; :n ?n } ORDER BY ?name")).toEqual(expected);
  });

  test("GROUP BY and COUNT(DISTINCT) go in passes", async () => {
    const sums = new Map();
    for (const { name, size } of items) sums.set(name, (sums.get(name) ?? 0) + size);
    const groups = await select("SELECT ?name (SUM(?size) AS ?sum) { ?i :name ?name ; :size ?size } GROUP BY ?name");
    expect(groups.sort()).toEqual([...sums].map(([name, sum]) => `"${name}" ${sum}`).sort());
    expect(await select("SELECT (COUNT(DISTINCT ?name) AS ?c) { ?i :name ?name ; :n ?n }")).toEqual([`${sums.size}`]);
  });

  test("a hash join keeps its build side on disk", async () => {
    const side = (n) => `{ SELECT ?size ?${n} { ?i :size ?size ; :n ?${n} } LIMIT ${SIZE} }`;
    const pairs = await select(`SELECT ?a ?b { ${side("a")} ${side("b")} }`);
    const expected = items.flatMap((a) => items.filter((b) => a.size === b.size).map((b) => `${a.n} ${b.n}`));
    expect(pairs.sort()).toEqual(expected.sort());
  });

  test("terms that are only written out take no lasting memory", async () => {
    expect(await select('SELECT (CONCAT("item ", STR(?n)) AS ?label) { ?i :n ?n }')).toHaveLength(SIZE);
  });

  test("nor do those that are only tested or added up", async () => {
    const labelled = '?i :n ?n BIND(CONCAT("item ", STR(?n)) AS ?label)';
    expect(await select(`SELECT (COUNT(*) AS ?c) { ${labelled} FILTER(STRLEN(?label) = 7) }`)).toEqual(["90"]);
    const [sum] = await select("SELECT (SUM(?n * 1e0) AS ?sum) { ?i :n ?n }");
    expect(Number(JSON.parse(sum.split("^^")[0]))).toBe((SIZE * (SIZE - 1)) / 2);
  });

  test("what cannot spill names the limit", async () => {
    await expect(select("SELECT (GROUP_CONCAT(?name) AS ?all) { ?i :name ?name }")).rejects.toThrow(
      /GROUP_CONCAT.*--query-memory/,
    );
  });
});
