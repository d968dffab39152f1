import { Worker } from "node:worker_threads";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { RowWorker } from "../../services/data-node/src/threads/row-worker.ts";
import { WorkHistory } from "../../services/data-node/src/threads/work-history.ts";
import { WorkerPool } from "../../services/data-node/src/threads/worker-pool.ts";
import { WorkerRun } from "../../services/data-node/src/threads/worker-run.ts";
import { THREADED } from "../support/index.ts";
import { storeWith, times } from "./harness.ts";

const THINGS = 300;
const thing = (n: number) =>
  `:s${n} a :C${n % 3} ; :n ${n % 50} ; :label "name ${n % 70}" ; :link :s${(n * 7) % THINGS}, :s${(n * 11) % THINGS} .`;
const IN_GRAPHS = times(200, (n) => `GRAPH :g${n % 3} { :s${n % 90} :link :s${n % 7} . :s${n} :n ${n % 50} }`);
const TUNING = { blockSize: 16, batchSize: 32, foldAt: 40, smallLoadSize: 0 };

/** Each is shared out in another way. */
const QUERIES = [
  "SELECT (COUNT(*) AS ?n) (SUM(?v) AS ?sum) (AVG(?v) AS ?mean) { ?s :link ?o . ?o :n ?v }",
  "SELECT ?c (MIN(STR(?l)) AS ?least) (SAMPLE(?s) AS ?one) { ?s a ?c ; :label ?l ; :n ?v } GROUP BY ?c",
  "SELECT ?s (COUNT(*) AS ?n) { ?s :link ?o } GROUP BY ?s",
  "SELECT (COUNT(DISTINCT ?o) AS ?n) { ?s :link ?o FILTER(?s != ?o) }",
  "SELECT DISTINCT ?v { ?s :link ?o . ?o :n ?v }",
  'SELECT DISTINCT ?t { ?s :label ?l BIND(CONCAT(?l, "!") AS ?t) }',
  'SELECT (STRLEN(GROUP_CONCAT(CONCAT(?l, "!"))) AS ?n) { ?s :link ?o . ?o :label ?l }',
  'SELECT ?s ?o { ?s :label ?l FILTER(CONTAINS(?l, "7")) OPTIONAL { ?s :link ?o . ?o a :C1 } }',
  "SELECT ?s ?v { ?s :n ?v FILTER(?v > 10 && ?v < 30) }",
  "SELECT ?s ?l { ?s :label ?l } ORDER BY DESC(?l) LIMIT 7 OFFSET 20",
  "SELECT ?x (COUNT(*) AS ?n) { { ?s :n ?x } UNION { ?s :link ?o . ?o a ?x } } GROUP BY ?x",
  "SELECT (COUNT(*) AS ?n) { ?s a :C0 . ?s :link+ ?o }",
  "SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o FILTER(isLiteral(?o)) } GROUP BY ?p",
  "SELECT ?g ?o (COUNT(*) AS ?n) { GRAPH ?g { ?s :link ?o } } GROUP BY ?g ?o",
  "SELECT ?v (COUNT(*) AS ?n) FROM :g0 FROM :g1 { ?s :link ?o . ?s :n ?v } GROUP BY ?v",
  "SELECT (COUNT(*) AS ?n) { GRAPH :g1 { ?s ?p ?o FILTER(?s != ?o) } }",
];
const ENDLESS =
  "SELECT (COUNT(*) AS ?n) { ?a :n ?v . ?b :n ?w . ?c :n ?x . ?d :n ?y FILTER(?v + ?w + ?x + ?y < RAND()) }";

const DATA = [...times(THINGS, thing), ...IN_GRAPHS].join("\n");

describe("a row of several threads", () => {
  const one = storeWith(DATA, { tuning: TUNING });
  const shared = storeWith(DATA, { threads: 3, tuning: { ...TUNING, ...THREADED.tuning } });
  const answers = async (store: typeof one) => {
    const all: string[][] = [];
    for (const query of QUERIES) all.push((await store.select(query)).sort());
    return all;
  };
  const parts = () => shared.metric("tartan_worker_tasks_total", 'kind="part"');

  test("shares out each kind of pipeline, and answers as one thread does", async () => {
    for (const query of QUERIES) {
      const before = await parts();
      expect((await shared.select(query)).sort(), query).toEqual((await one.select(query)).sort());
      expect(await parts(), query).toBeGreaterThan(before);
    }
  });

  test("follows changes, drafts and folds", async () => {
    const updates = [
      'INSERT DATA { :new a :C1 ; :n 7 ; :label "name 7b" ; :link :s1 . :s5 :extra 1 . GRAPH :g1 { :new :link :s2 } }',
      "DELETE DATA { :s13 :n 13 . :s14 a :C2 }",
      // The second operation reads the first one's terms and quads, which are not committed.
      `INSERT { ?s :label ?t } WHERE { ?s :n 4 ; :label ?l BIND(CONCAT(?l, " 7") AS ?t) };
       INSERT { ?s :n 99 } WHERE { ?s :label ?l FILTER(STRENDS(?l, " 7")) }`,
      "DELETE { ?s :link ?o } INSERT { ?o :link ?s } WHERE { ?s a :C2 ; :link ?o }",
    ];
    for (const update of updates) {
      await Promise.all([one.update(update), shared.update(update)]);
      expect(await answers(shared), update).toEqual(await answers(one));
    }
    expect(await shared.metric("tartan_row_folds_total")).toBeGreaterThan(0);
  });

  test("analyses a step once, with the work of all threads", async () => {
    const figures = async (store: typeof one) =>
      (await store.analyze(QUERIES[0])).map(({ operator, actual }) => [operator, actual.solutions]);
    expect(await figures(shared)).toEqual(await figures(one));
    const steps = await shared.analyze(QUERIES[0]);
    expect(steps.find(({ operator }) => operator === "group").actual.workers).toBe(2);
  });

  test("stops its workers at a timeout", async () => {
    await expect(shared.select(ENDLESS, { timeout: 200 })).rejects.toMatchObject({ code: "deadline-exceeded" });
    await vi.waitFor(async () => {
      const before = await shared.metric("tartan_read_busy_seconds_total");
      await new Promise((resolve) => setTimeout(resolve, 100));
      expect(await shared.metric("tartan_read_busy_seconds_total")).toBe(before);
    }, 10_000);
  });

  test("starts again when a worker dies, with a new one", async () => {
    const expected = await one.select(QUERIES[0]);
    const dying = vi.spyOn(Worker.prototype, "postMessage").mockImplementationOnce(function (this: Worker) {
      void this.terminate();
    });
    expect(await shared.select(QUERIES[0])).toEqual(expected);
    dying.mockRestore();
    expect(await shared.metric("tartan_query_retries_total")).toBe(1);
  });
});

describe("a row whose workers take what they can", () => {
  const store = storeWith(DATA, { threads: 3, tuning: TUNING });

  test("leaves short queries to its first thread", async () => {
    expect(await store.select("SELECT ?v { :s7 :n ?v }")).toEqual(["7"]);
    expect(await store.metric("tartan_worker_tasks_total")).toBe(0);
  });

  test("counts each solution once, whoever claims it", async () => {
    const query = "SELECT (COUNT(*) AS ?n) { ?a :n ?v . ?b :n ?w FILTER(?v < ?w) }";
    const expected = [String((THINGS * THINGS - 50 * 6 * 6) / 2)];
    do {
      const together = await Promise.all(times(3, () => store.select(query)));
      expect([...together, await store.select(query)]).toEqual(times(4, () => expected));
    } while (!(await store.analyze(query)).some(({ actual }) => actual.workers > 0));
  });

  test("does a worker's morsels again when that is late", async () => {
    const expected: string[][] = [];
    for (const query of QUERIES) expected.push((await store.select(query)).sort());
    onTestFinished(() => void vi.restoreAllMocks());
    vi.spyOn(WorkHistory.prototype, "expected").mockReturnValue(1000);
    vi.spyOn(WorkHistory.prototype, "repeated").mockReturnValue(1000);
    const stuck = vi.spyOn(RowWorker.prototype, "start").mockImplementation(({ part }, owner, milliseconds) => {
      part.claims.cells[part.thread - 1] = part.thread + 1;
      return new WorkerRun(owner, milliseconds, () => undefined);
    });
    // Until the row no longer counts as crowded, a stage could go whole to a worker.
    vi.spyOn(WorkerPool.prototype, "leastBehind").mockReturnValue(undefined);
    for (const [at, query] of QUERIES.entries())
      expect((await store.select(query)).sort(), query).toEqual(expected[at]);
    expect(stuck.mock.calls.length).toBeGreaterThan(QUERIES.length);
  });
});
