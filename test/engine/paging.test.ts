import { describe, expect, onTestFinished, test } from "vitest";
import { metric } from "../replication/helpers.ts";
import { eventually } from "../support/eventually.ts";
import { startServer } from "../support/index.ts";
import { selectFrom, storeWith, times } from "./harness.ts";
import { readPages } from "./pages.ts";

const SIZE = 240;
const item = (n) =>
  `:i${n} a :Item; :rank ${n % 4}${n % 3 ? "" : ".0"}; :name "n${(n * 7) % 50}"; :next :i${(n * 7 + 1) % SIZE}; :tag :t${n % 5}, :u${n % 7} .
   ${n % 3 ? `:i${n} :note "x${n % 9}" .` : ""}`;
const graphs = times(
  6,
  (graph) => `:g${graph} { ${times(10, (n) => `:i${n + graph} :in :place${n % 2} .`).join(" ")} }`,
);
const DATA = [...times(SIZE, item), ...graphs].join("\n");

const QUERIES = [
  "SELECT * { ?s ?p ?o }",
  "SELECT * { GRAPH ?g { ?s ?p ?o } }",
  "SELECT * FROM :g1 FROM :g2 FROM :g3 { ?s :in ?o }",
  "SELECT ?t { ?s :tag ?t }",
  "SELECT * { ?s a :Item; :name ?n; :tag ?t OPTIONAL { ?s :note ?x } }",
  "SELECT ?s ?n { ?s :next/:next ?o . ?o :name ?n }",
  "SELECT * { { ?s :name ?n } UNION { ?s :next ?o . ?o :note ?n } }",
  "SELECT * { :i0 :next* ?o . ?o :tag ?t }",
  "SELECT ?s ?r { ?s :rank ?r } ORDER BY DESC(?r)",
  "SELECT ?r ?t { ?s :rank ?r; :tag ?t } ORDER BY ?r",
  "SELECT DISTINCT ?s { ?s ?p ?o }",
  "SELECT DISTINCT ?n ?t { ?s :name ?n; :tag ?t; :rank ?r } ORDER BY ?r",
  'SELECT DISTINCT (CONCAT(?n, "!") AS ?c) { ?s :name ?n }',
  'SELECT ?c (COUNT(*) AS ?k) { ?s :name ?n } GROUP BY (CONCAT(?n, "!") AS ?c) ORDER BY ?k',
  "SELECT DISTINCT (SAMPLE(?s) AS ?one) { ?s :name ?n; :tag ?t } GROUP BY ?n ?t ORDER BY ?one",
  "SELECT * { { SELECT ?s { ?s :name ?n } LIMIT 100 } ?s :tag ?t }",
];

/** Its pages are compared with each other only, since the whole answer of a query without a slice may be another. */
const CHOOSES = /LIMIT/;

async function expectPagesToFit(select, text, options) {
  const whole = await select(`${text} OFFSET 0`);
  expect(whole.length).toBeGreaterThan(10);
  if (!CHOOSES.test(text)) expect(whole.toSorted(), text).toEqual((await select(text)).sort());
  expect(await readPages(select, text, Math.ceil(whole.length / 3), options), text).toEqual(whole);
}

describe.each([
  { columns: 1, tuning: { batchSize: 16, blockSize: 32 } },
  { columns: 3, queryMemory: 24 * 1024, tuning: { batchSize: 16, blockSize: 32 } },
])("on $columns columns", (layout) => {
  const { select, construct } = storeWith(DATA, layout);

  test.each(QUERIES)("the pages of %s fit together", (text) =>
    expectPagesToFit(select, text, (page) => ({ planning: page % 2 ? "dof" : "cost" })),
  );

  test("a first page needs no OFFSET", async () => {
    for (const text of QUERIES)
      expect(await select(`${text} LIMIT 7`), text).toEqual(await select(`${text} LIMIT 7 OFFSET 0`));
  });

  test("the pages of a CONSTRUCT make up its graph", async () => {
    const text = "CONSTRUCT { ?t :has ?s } { ?s :tag ?t; :note ?x }";
    const pages = await Promise.all(times(4, (page) => construct(`${text} LIMIT 80 OFFSET ${page * 80}`)));
    expect(pages.map(({ length }) => length)).toEqual([80, 80, 80, 80]);
    expect(pages.flat().sort()).toEqual((await construct(text)).sort());
  });

  test("an outer slice keeps the order of a sorted subquery", async () => {
    const sorted = "SELECT ?s ?n { ?s :name ?n } ORDER BY DESC(?n)";
    const names = (lines) => lines.map((line) => line.split(" ")[1]);
    const expected = names((await select(sorted)).slice(20, 50));
    for (const rest of ["", "OPTIONAL { ?s :note ?x }"])
      expect(names(await select(`SELECT ?s ?n { { ${sorted} } ${rest} } LIMIT 30 OFFSET 20`))).toEqual(expected);
  });

  test("GROUP_CONCAT spells its lists alike on every plan, and in step with each other", async () => {
    const text = `SELECT (GROUP_CONCAT(?s) AS ?all) (GROUP_CONCAT(?n) AS ?names) { ?s :name ?n; :rank 1; :tag :t1, ?t } GROUP BY ?t OFFSET 0`;
    const lines = await select(text, { planning: "cost" });
    expect(await select(text, { planning: "dof" })).toEqual(lines);
    for (const line of lines) {
      const [items, names] = line.slice(1, -1).split('" "');
      expect(items.replace(/x:i(\d+)/g, (_, n) => `n${(n * 7) % 50}`)).toBe(names);
    }
  });
});

describe.each([1, 3])("with many solutions on %i columns", (columns) => {
  const NODES = 12_000;
  const nodes = times(
    NODES,
    (n) =>
      `:n${n} :a ${n}; :b :n${(n * 7) % NODES}, :n${(n * 11 + 1) % NODES}; :k :${n < NODES / 2 ? "hub" : `k${n}`} .`,
  );
  const { select, analyze } = storeWith(nodes.join("\n"), { columns });
  const chain = "SELECT * { ?x :b ?y . ?y :b ?z . ?z :a ?v }";

  test("a small page runs the query on few keys", async () => {
    for (const slice of ["LIMIT 10", "LIMIT 10 OFFSET 10"]) {
      const steps = await analyze(`${chain} ${slice}`);
      const [, ...probes] = steps.filter(({ operator }) => operator === "match");
      expect(steps.map(({ operator }) => operator)).toContain("windows");
      expect(Math.max(...probes.map(({ actual }) => actual.solutions))).toBeLessThan(500);
    }
  });

  test("pages that are sorted in windows fit with those that are sorted whole", async () => {
    const whole = `${chain} OFFSET 0`;
    expect((await analyze(whole)).map(({ operator }) => operator)).not.toContain("windows");
    const all = await select(whole);
    expect(await select(`${chain} LIMIT 50`)).toEqual(all.slice(0, 50));
    expect(await select(`${chain} LIMIT 50 OFFSET 9000`)).toEqual(all.slice(9000, 9050));
  });

  test("a bare LIMIT gives its order up when there are far more solutions than expected", async () => {
    const skewed = "SELECT * { ?a :k ?k . ?b :k ?k . ?c :k ?k . ?d :k ?k FILTER(isIRI(?k)) } LIMIT 5";
    expect((await analyze(skewed)).map(({ operator }) => operator)).toContain("top 5");
    expect(await select(skewed)).toHaveLength(5);
  });
});

test("pages fit across the rows of a cluster, and across a fold", { timeout: 180_000 }, async () => {
  const flags = ["--columns", "2", "--rows", "2", "--scheduler", "random", "--fold-after-idle", "3s"];
  const cluster = await startServer("cluster", flags);
  onTestFinished(() => cluster.stop());
  const rows = async () => (await cluster.client.admin.status()).columns.flatMap((column) => column.rows);
  await eventually(async () => expect((await rows()).filter(({ state }) => state === "serving")).toHaveLength(4));
  await cluster.client.update(`PREFIX : <x:> INSERT DATA { ${DATA.replace(/^:g/gm, "GRAPH :g")} }`);
  const select = selectFrom(cluster.client);
  const firstPages = await Promise.all(QUERIES.map((text) => select(`${text} LIMIT 20 OFFSET 0`)));

  for (const { adminUrl } of cluster.processes().filter(({ service }) => service === "data-node"))
    await eventually(async () => expect(await metric({ url: adminUrl }, "tartan_row_unfolded_changes")).toBe(0));
  for (const [at, text] of QUERIES.entries()) {
    const pages = [
      ...firstPages[at],
      ...(await select(`${text} LIMIT 9 OFFSET 20`)),
      ...(await select(`${text} OFFSET 29`)),
    ];
    expect(pages, text).toEqual(await select(`${text} OFFSET 0`));
  }
});
