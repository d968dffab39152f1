import { describe, expect, test } from "vitest";
import { storeWith, times } from "./harness.ts";

const PEOPLE = 600;
const people = times(
  PEOPLE,
  (n) => `:p${n} :name "n${n}"; :age ${n % 50}; :team :t${n % 3}; :knows :p${(n * 7 + 1) % PEOPLE}; :badge :b${n} .`,
).join("\n");

describe("on three columns, by subject hash", () => {
  const { select, analyze, metric } = storeWith(people, { columns: 3 });

  async function exchangedBy(text, options) {
    const before = await metric("tartan_exchange_solutions_total");
    const solutions = await select(text, options);
    return { count: solutions.length, sent: (await metric("tartan_exchange_solutions_total")) - before };
  }

  test("a star on one subject sends no partial answer between columns", async () => {
    const star =
      "SELECT * { ?x :name ?n ; :age ?a ; :knows ?y OPTIONAL { ?x :team ?t } FILTER NOT EXISTS { ?x :age 0 } }";
    expect(await exchangedBy(star)).toEqual({ count: PEOPLE - 12, sent: 0 });
  });

  test("a chain sends those whose next subject is elsewhere", async () => {
    const { count, sent } = await exchangedBy("SELECT * { ?x :knows ?y . ?y :name ?n }", { planning: "dof" });
    expect(count).toBe(PEOPLE);
    expect(sent).toBeGreaterThan(PEOPLE / 2);
    expect(sent).toBeLessThan(PEOPLE * 0.8);
  });

  test("occurrences keep a join on an object at home, which otherwise goes to every column", async () => {
    const text = "SELECT * { ?x :badge ?b . ?y :badge ?b }";
    expect(await exchangedBy(text, { planning: "dof" })).toEqual({ count: PEOPLE, sent: 0 });
    const broadcast = await exchangedBy(text, { planning: "dof", disable: ["dynamic-exchange"] });
    expect(broadcast).toEqual({ count: PEOPLE, sent: 2 * PEOPLE });
  });

  test("solutions that differ only in a dead variable travel as one, with a multiplicity", async () => {
    const text = "SELECT ?t { ?x :team ?t . ?y :team ?t }";
    const { count, sent } = await exchangedBy(text, { planning: "dof" });
    expect(count).toBe(3 * 200 * 200);
    expect(sent).toBe(3 * 3 * 2);
  });

  test("the columns run a body that crosses columns for themselves, and send the coordinator only their counts", async () => {
    const text = `SELECT (COUNT(?z) AS ?n) (COUNT(*) AS ?all) {
      ?x :team ?t . ?y :team ?t FILTER(?x != ?y) OPTIONAL { ?z :knows ?y ; :age 3 } }`;
    expect(await select(text)).toEqual([`${12 * 199} ${PEOPLE * 199}`]);
    const fragments = (await analyze(text)).filter(({ operator }) => operator === "fragment");
    expect(fragments.map(({ actual }) => actual.solutions)).toEqual([3, 3 * 12]);
  });

  test("a lookup of one subject runs on one column", async () => {
    const before = await metric("tartan_fragments_total");
    expect(await select("SELECT ?n ?a { :p7 :name ?n ; :age ?a }")).toEqual(['"n7" 7']);
    expect((await metric("tartan_fragments_total")) - before).toBe(1);
  });

  test("the analysed plan gives each step's solutions, places and bytes", async () => {
    const steps = await analyze("SELECT * { ?x :knows ?y . ?y :age 3 }", { planning: "dof" });
    const [first, second] = steps.filter(({ operator }) => operator === "match");
    expect(first).toMatchObject({
      estimatedSolutions: 12,
      actual: { solutions: 12, bytesExchanged: 0, blocksRead: 3 },
    });
    expect(second.actual.solutions).toBe(12);
    expect(second.actual.bytesExchanged).toBeGreaterThan(0);
    expect(first.actual.rows).toEqual(times(3, (column) => ({ column, row: 0 })));
  });
});

describe("with queues of size one and almost no memory", () => {
  const NODES = 90;
  const edges = times(NODES, (from) => times(NODES, (to) => `:n${from} :e :n${to} .`).join(" ")).join("\n");
  const { select, metric } = storeWith(edges, {
    columns: 3,
    queryMemory: 64 * 1024,
    tuning: { queueSize: 1, batchSize: 512 },
  });

  test("a huge intermediate result goes through, as nothing holds it", async () => {
    const text = "SELECT (COUNT(*) AS ?n) { ?a :e ?b . ?b :e ?c . ?c :e ?a . ?b :e ?a FILTER(?a != ?c) }";
    expect(await select(text, { planning: "dof" })).toEqual([`${NODES * NODES * (NODES - 1)}`]);
    expect(await metric("tartan_exchange_solutions_total")).toBeGreaterThan(NODES ** 3 / 2);
  });

  test("a limit ends a query that would take hours", async () => {
    expect(await select("SELECT * { ?a :e ?b . ?b :e ?c . ?c :e ?d . ?d :e ?f . ?f :e ?g } LIMIT 10")).toHaveLength(10);
    await expect.poll(() => metric("tartan_fragments_running"), { timeout: 30_000 }).toBe(0);
  });
});
