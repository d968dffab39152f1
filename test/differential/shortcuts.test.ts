import { expect, onTestFinished, test } from "vitest";
import { Gateway } from "../conformance/gateway.ts";
import { startStore } from "../support/index.ts";
import { Dice } from "./generate/dice.ts";
import { phrase } from "./generate/phrase.ts";
import { someQuad } from "./generate/terms.ts";
import { firstDisagreement } from "./trial.ts";

/** The shapes that the engine has a shortcut for, which random queries seldom have, and some that only look like them. */
const QUERIES = [
  "SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s ?p ?o }",
  "SELECT DISTINCT ?o { ?s ?p ?o }",
  "SELECT DISTINCT ?s { ?s ?p ?s }",
  "SELECT DISTINCT ?s { ?s ?o ?o }",
  "SELECT DISTINCT ?n { { ?n ?p ?o } UNION { ?s ?p ?n } }",
  "SELECT DISTINCT ?c ?s { VALUES ?c { 1 2 } ?s ?p ?o }",
  "SELECT DISTINCT ?c ?p { ?s a ?c ; ?p ?o }",
  "SELECT DISTINCT ?c ?p { ?o a ?c . ?s ?p ?o }",
  "SELECT DISTINCT ?s ?p { ?x :p ?s . ?s ?p ?o }",
  "SELECT DISTINCT ?p { :m1 ?p ?o }",
  "SELECT ?c ?p (COUNT(*) AS ?n) { ?s a ?c ; ?p ?o } GROUP BY ?c ?p",
  "SELECT ?s ?o { ?s :p ?o FILTER NOT EXISTS { ?o ?p ?x } }",
  "SELECT ?s { ?s a ?c MINUS { ?x ?p ?s } }",
  "SELECT ?o { ?s ?p ?o FILTER(isLiteral(?o)) }",
];

/** Enough nodes of two shapes for each to get a segment. */
const REGULAR = Array.from(
  { length: 12 },
  (_, n) => `:m${n} a :${n % 2 ? "C" : "D"} ; :p :m${n + 1} ; :${n % 3 ? "n" : "v"} ${n} .`,
);
/** A node loses a predicate, one gains one, one goes, and one comes. */
const CHANGES =
  "DELETE WHERE { :m1 :n ?o }; INSERT DATA { :m2 :new :m4 . :m13 :p :m14 }; DELETE WHERE { :m5 ?p ?o . ?s ?q :m5 }";

test.each([
  { columns: 1, hasGraphs: false },
  { columns: 3, hasGraphs: false },
  { columns: 3, hasGraphs: true, placement: "property", unionDefaultGraph: true },
  { columns: 1, hasGraphs: true },
])("the shortcuts agree with the naive evaluator on %j", { timeout: 120_000 }, async ({ hasGraphs, ...layout }) => {
  const store = await startStore({ ...layout, tuning: { blockSize: 8, batchSize: 5, smallLoadSize: 0 } });
  onTestFinished(() => store.stop());
  const dice = new Dice(JSON.stringify(layout));
  const random = dice.several(60, 60, () => someQuad(dice)).filter((quad) => hasGraphs || !quad.startsWith("GRAPH"));
  const trial = {
    data: [...REGULAR, ...random],
    updates: [phrase("", CHANGES)],
    queries: QUERIES.map((text) => phrase("", text)),
    unionDefaultGraph: layout.unionDefaultGraph,
  };
  const found = await firstDisagreement(trial, new Gateway(store.url));
  expect(found && [found.trial.queries[0]?.parts, found.difference]).toBeUndefined();
});
