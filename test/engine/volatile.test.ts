import { describe, expect, test } from "vitest";
import { storeWith, times } from "./harness.ts";

// RAND, UUID, STRUUID and BNODE are evaluated as often as the algebra says, whatever the plan.

/** With this many tosses of a coin, all fall alike once in 10^11 runs. */
const THINGS = 40;
const COIN = "(RAND() < 0.5)";
const DATA = times(THINGS, (at) => `:s${at} :in :all ; :n ${at} . :g${at} { :s${at} :p 1, 2 }`).join("\n");

/** Batches of a few solutions make the body of an OPTIONAL, a UNION or an EXISTS run many times. */
describe.each([1, 3])("with --columns %i", (columns) => {
  const { select } = storeWith(`${DATA} :all :size 1 .`, { columns, tuning: { batchSize: 4 } });

  test.each([
    ["a filter", `?s :in ?all FILTER ${COIN}`],
    ["an OPTIONAL's filter", `?s :in ?all OPTIONAL { ?all :size ?k FILTER ${COIN} } FILTER BOUND(?k)`],
    ["an unrelated OPTIONAL's filter", `?s :in ?all OPTIONAL { BIND(1 AS ?k) FILTER ${COIN} } FILTER BOUND(?k)`],
    ["EXISTS", `?s :in ?all FILTER EXISTS { FILTER ${COIN} }`],
    ["NOT EXISTS", `?s :in ?all FILTER NOT EXISTS { ?all :size ?k FILTER ${COIN} }`],
    ["EXISTS in a BIND", `?s :in ?all BIND(EXISTS { BIND(RAND() AS ?r) FILTER(?r < 0.5) } AS ?k) FILTER(?k)`],
    [
      "EXISTS in an OPTIONAL's filter",
      `?s :in ?all OPTIONAL { ?all :size ?k FILTER EXISTS { FILTER ${COIN} } } FILTER BOUND(?k)`,
    ],
    ["EXISTS over an OPTIONAL", `?all :size ?k OPTIONAL { ?s :in ?all } FILTER EXISTS { FILTER ${COIN} }`],
    [
      "a group within EXISTS",
      `?s :in ?all FILTER EXISTS { ?all :size ?k OPTIONAL { { BIND(1 AS ?x) FILTER ${COIN} } } FILTER BOUND(?x) }`,
    ],
    ["a filter in each graph", `GRAPH ?g { FILTER ${COIN} }`],
  ])("%s tosses a coin for each solution", async (_, pattern) => {
    const [count] = await select(`SELECT (COUNT(*) AS ?count) { ${pattern} }`);
    expect(Number(count)).toBeGreaterThan(0);
    expect(Number(count)).toBeLessThan(THINGS);
  });

  test.each([
    `{ ?all :size ?k FILTER EXISTS { FILTER ${COIN} } } ?s :in ?all`,
    `?s :in ?all MINUS { ?all :size ?k FILTER ${COIN} }`,
  ])("one coin decides for all in %s", async (pattern) => {
    expect([0, THINGS]).toContain((await select(`SELECT * { ${pattern} }`)).length);
  });

  test.each(["UUID()", "STRUUID()", "RAND()", "BNODE()"])(
    "%s is new for each of many equal solutions",
    async (call) => {
      const query = `SELECT (COUNT(DISTINCT ${call}) AS ?count) { ?s :in ?all }`;
      expect(await select(query)).toEqual([String(THINGS)]);
    },
  );

  // The first can run on the data nodes, and the second only on the coordinator.
  describe.each(["UUID()", 'BNODE("a")'])("%s", (call) => {
    const bind = `BIND(${call} AS ?v)`;

    test.each([
      [`?s :in ?all ${bind}`, THINGS],
      [`${bind} ?s :in ?all`, 1],
      [`?s :in ?all { ${bind} }`, 1],
      [`?s :in ?all OPTIONAL { ?all :size ?k ${bind} }`, 1],
      [`?s :in ?all OPTIONAL { ?s :n ?n ${bind} }`, THINGS],
      [`?s :in ?all { ?s :n ?n { ${bind} } BIND(BNODE() AS ?b) FILTER BOUND(?b) } UNION { ?s :none ?n }`, 1],
      [`?s :in ?all OPTIONAL { ?s :n ?n { ${bind} } FILTER isBlank(BNODE()) }`, 1],
      [`?s :in ?all { SELECT (${call} AS ?v) {} }`, 1],
      [`GRAPH ?g { ${bind} }`, THINGS],
      [`GRAPH ?g { ?s :p ?o { ${bind} } }`, THINGS],
      [`GRAPH ?g { SELECT ?v { ?s :p ?o OPTIONAL { ${bind} } } LIMIT 5 }`, THINGS],
    ])("in %s", async (pattern, values) => {
      expect(await select(`SELECT (COUNT(DISTINCT ?v) AS ?count) { ${pattern} }`)).toEqual([String(values)]);
    });
  });

  test("within EXISTS, a group that reads the outer solution is evaluated once for it", async () => {
    const drawn =
      "SELECT ?all (COUNT(DISTINCT ?v) AS ?values) { ?s :in ?all OPTIONAL { BIND(CONCAT(STR(?all), STRUUID()) AS ?v) } } GROUP BY ?all";
    expect(await select(`SELECT ?k { ?all :size ?k FILTER EXISTS { { ${drawn} } FILTER(?values = 1) } }`)).toEqual([
      "1",
    ]);
  });

  test("a label gives one blank node throughout a filter", async () => {
    const query =
      'SELECT (COUNT(*) AS ?count) { ?s :in ?all FILTER(sameTerm(BNODE("a"), BNODE("a")) && BNODE("a") != BNODE("b")) }';
    expect(await select(query)).toEqual([String(THINGS)]);
  });
});
