import { expect, onTestFinished, test } from "vitest";
import { Gateway } from "../conformance/gateway.ts";
import { startStore, THREADED } from "../support/index.ts";
import { Dice } from "./generate/dice.ts";
import { phrase } from "./generate/phrase.ts";
import { someQuad } from "./generate/terms.ts";
import { STRINGS, TIMES } from "./generate/vocabulary.ts";
import { firstDisagreement } from "./trial.ts";

const COUNTED = [
  ...[". $", "OPTIONAL { $ }", "MINUS { $ }", "FILTER EXISTS { $ }"].flatMap((combination) => [
    `?s :wide ?a ${combination.replace("$", "?s :many ?b")}`,
    `?s :wide ?a ${combination.replace("$", "?b :many ?a")}`,
  ]),
  "?s :back ?o FILTER NOT EXISTS { ?o a :C }",
  "?s :back ?o FILTER EXISTS { GRAPH ?g { ?o ?p ?x } }",
  "?s ?p ?o FILTER(isLiteral(?o))",
  "?s ?p ?o FILTER(isBlank(?o))",
  "?s ?p ?o FILTER(isIRI(?s))",
  "VALUES ?x { 1 2 } ?s :w ?o FILTER(isIRI(?o))",
  "?s :p+ ?o",
];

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
  ...COUNTED.map((pattern) => `SELECT (COUNT(*) AS ?n) { ${pattern} }`),
  "SELECT (COUNT(DISTINCT ?o) AS ?n) { ?s ?p ?o }",
  "SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s :many ?o }",
  "SELECT (COUNT(DISTINCT ?o) AS ?n) { VALUES ?x { 1 2 } ?s :many ?o }",
  "SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s :p ?s }",
  "SELECT ?o (COUNT(*) AS ?n) { ?s :many ?o } GROUP BY ?o",
  "SELECT * { ?s :back ?o . ?o :many ?x }",
  "SELECT * { ?s :back ?o . ?x :many ?o }",
  "SELECT * { ?s :back ?o . ?o :many ?s }",
  "SELECT * { ?s :back ?o OPTIONAL { ?o :many ?x } OPTIONAL { ?x :n ?y } }",
  "SELECT ?s (EXISTS { ?o :many ?x } AS ?has) { ?s :back ?o }",
  "SELECT DISTINCT ?s ?p { ?x :back ?s OPTIONAL { ?s ?p ?o } }",
  "SELECT DISTINCT ?o { ?s a :C . ?s :p+ ?o }",
  "SELECT DISTINCT ?o { ?s a :C . ?s (:p|:back)* ?o }",
  "SELECT * { ?s :back ?o . ?s :p* ?o }",
  "SELECT ?o { ?s :w ?o } ORDER BY ?o",
  "SELECT ?o { ?s :w ?o } ORDER BY DESC(?o) STR(?o) DATATYPE(?o) LIMIT 40",
  "SELECT ?o { ?s :w ?o } ORDER BY STR(?o)",
  "SELECT ?t { ?s :w ?o BIND(STR(?o) AS ?t) } ORDER BY DESC(STR(?o)) LIMIT 5",
  "SELECT ?o (YEAR(?o) AS ?y) (MONTH(?o) AS ?m) (DAY(?o) AS ?d) { ?s :w ?o }",
  'SELECT ?o { ?s :w ?o FILTER(?o <= "2020-01-01T12:30:00.5001+00:30"^^xsd:dateTime) }',
  'SELECT ?o { ?s :w ?o FILTER(STR(?o) = "a" || STR(?o) = "" || STR(?o) = "10" || LCASE(STR(?o)) = "ab") }',
  'SELECT ?o { ?s :w ?o FILTER(STR(?o) != "http://example.org/a" && LCASE(?o) != "a") }',
  'SELECT ?o { ?s :w ?o FILTER(STR(?o) = "a") }',
  'SELECT ?o { ?s :w ?o FILTER(STR("http://example.org/a") = STR(?o)) }',
  'SELECT ?o { ?s :w ?o FILTER(STR(?o) = "9") }',
  'SELECT ?o { ?s :w ?o FILTER(?o > "2020-01-01T12:00:00.4Z"^^xsd:dateTime) }',
  'SELECT ?o { ?s :w ?o FILTER(?o >= "2020"^^xsd:gYear && ?o < "2020-12-31"^^xsd:date) }',
  "SELECT ?s (MIN(STR(?o)) AS ?a) (MAX(STR(?o)) AS ?z) (MAX(LCASE(?o)) AS ?l) { ?s :w ?o } GROUP BY ?s",
  "SELECT ?s (STRLEN(GROUP_CONCAT(STR(?o))) AS ?n) { ?s :w ?o FILTER(!isBlank(?o)) } GROUP BY ?s",
  'SELECT ?s { ?s :w ?o FILTER(?o = "a") } GROUP BY ?s HAVING (GROUP_CONCAT(?o) = "a" && GROUP_CONCAT(?o) = MIN(?o))',
  "SELECT ?o { ?s :w ?o } ORDER BY DESC(UCASE(?o)) STR(?o) LANG(?o) LIMIT 3",
  "SELECT (SUM(?o / 4) AS ?d) (SUM(?o * 0.0000001) AS ?l) (MAX(?o * 1e0) AS ?f) { ?s a ?c ; :n ?o FILTER STRSTARTS(STR(?s), STR(:m)) }",
  "SELECT ?a ?b { :m0 :w ?a . :m0 :w ?b FILTER(?a > ?b) }",
];

/** Enough nodes of two shapes for each to get a segment. */
const REGULAR = Array.from(
  { length: 12 },
  (_, n) => `:m${n} a :${n % 2 ? "C" : "D"} ; :p :m${n + 1} ; :${n % 3 ? "n" : "v"} ${n} .`,
);
/** Keys that fill several blocks on either side, and objects whose ids go down as their subjects' go up. */
const LINKS = Array.from({ length: 20 }, (_, n) => [
  `:m${n} :back :m${19 - n} ; :many :m3 . :m4 :many :m${n} .`,
  `:m${n % 7} :wide :m${n} .`,
]).flat();
/** Within one millisecond, on another day in UTC, and not quite dateTimes. */
const INSTANTS =
  "2020-01-01T12:00:00.5002Z 2020-01-01T12:00:00.50009 2019-12-31T23:30:00-01:00 2019-12-31T24:00:00Z 2020-02-30T00:00:00.5Z"
    .split(" ")
    .map((form) => `"${form}"^^xsd:dateTime`);
const VALUES = [
  `:m0 :w ${[...INSTANTS, ...TIMES].join(", ")} .`,
  `:m3 :w :a, [], 10, 9, "a"@de, ${STRINGS.join(", ")} .`,
];
/** A node loses a predicate, one gains one, one goes, and one comes. */
const CHANGES =
  "DELETE WHERE { :m1 :n ?o }; INSERT DATA { :m2 :new :m4 . :m13 :p :m14 }; DELETE WHERE { :m5 ?p ?o . ?s ?q :m5 }";

test.each([
  { columns: 1, hasGraphs: false },
  { columns: 3, hasGraphs: false },
  { columns: 3, hasGraphs: true, placement: "property", unionDefaultGraph: true },
  { columns: 1, hasGraphs: true },
  { columns: 1, hasGraphs: false, ...THREADED },
])("the shortcuts agree with the naive evaluator on %j", { timeout: 120_000 }, async ({ hasGraphs, ...layout }) => {
  const store = await startStore({
    ...layout,
    tuning: { blockSize: 8, batchSize: 5, smallLoadSize: 0, ...layout.tuning },
  });
  onTestFinished(() => store.stop());
  const dice = new Dice(JSON.stringify(layout));
  const random = dice.several(60, 60, () => someQuad(dice)).filter((quad) => hasGraphs || !quad.startsWith("GRAPH"));
  const trial = {
    data: [...REGULAR, ...LINKS, ...VALUES, ...random],
    updates: [phrase("", CHANGES)],
    queries: QUERIES.map((text) => phrase("", text)),
    unionDefaultGraph: layout.unionDefaultGraph,
  };
  const found = await firstDisagreement(trial, new Gateway(store.url));
  expect(found && [found.trial.queries[0]?.parts, found.difference]).toBeUndefined();
});
