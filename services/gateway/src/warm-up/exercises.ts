/** A predicate of the store, and some of its triples. All are term texts. */
export interface Sample {
  readonly predicate: string;
  readonly triples: readonly (readonly [subject: string, object: string])[];
}

type Exercise = (p: string, q: string) => string;

/** Between them they run every operator. `p` and `q` are predicates. */
const ON_ANY: readonly Exercise[] = [
  (p, q) => `SELECT (COUNT(*) AS ?n) { ?x ${p} ?y ; ${q} ?z }`,
  (p, q) => `SELECT ?x ?z { ?x ${p} ?y OPTIONAL { ?x ${q} ?z } } LIMIT 200`,
  (p, q) => `SELECT (COUNT(*) AS ?n) { ?x ${q} ?y OPTIONAL { ?y ${p} ?z } }`,
  (p) => `SELECT ?y (COUNT(DISTINCT ?x) AS ?n) { ?x ${p} ?y } GROUP BY ?y ORDER BY DESC(?n) LIMIT 5`,
  (p, q) => `SELECT (COUNT(?y) AS ?n) { ?x ${p} ?y FILTER NOT EXISTS { ?x ${q} ?z } }`,
  (p, q) => `SELECT DISTINCT ?y { { ?x ${p} ?y } UNION { ?x ${q} ?y } MINUS { ?y a ?z } } LIMIT 50 OFFSET 500`,
  (p) => `SELECT ?z (COUNT(*) AS ?n) { ?x ${p} ?y ; a ?z } GROUP BY ?z`,
  (p) => `SELECT ?x ?y { ?x ${p} ?y } ORDER BY ?y ?x LIMIT 25`,
];

const ON_NODES: readonly Exercise[] = [
  (p) => `SELECT (COUNT(*) AS ?n) { ?x ${p} ?y . ?y a ?z }`,
  (p) => `SELECT (COUNT(DISTINCT ?y) AS ?n) { ?x ${p}+ ?y }`,
  (p) => `ASK { ?x ${p} ?y FILTER(isLiteral(?y) || STRENDS(STR(?x), "?")) }`,
];

const ON_STRINGS: readonly Exercise[] = [
  (p) => `SELECT ?x { ?x ${p} ?y FILTER(CONTAINS(LCASE(?y), "qu") && LANG(?y) != "la") } LIMIT 50`,
  (p) => `SELECT (COUNT(*) AS ?n) { ?x ${p} ?y FILTER(STRSTARTS(?y, "Z") || REGEX(?y, "t.*n$", "i")) }`,
  (p) => `SELECT (MAX(STR(?y)) AS ?z) (AVG(STRLEN(SUBSTR(?y, 2))) AS ?n) { ?x ${p} ?y }`,
];

const ON_VALUES: readonly Exercise[] = [
  (p) => `SELECT (SUM(?y) AS ?n) (MIN(?y) AS ?z) { ?x ${p} ?y FILTER(?y - 1 < 2 * ?y) }`,
  (p) => `SELECT ?z (COUNT(*) AS ?n) { ?x ${p} ?y BIND(MONTH(?y) AS ?z) } GROUP BY ?z`,
];

/** The queries that suit what a predicate's objects are. */
export function exercisesOf({ predicate, triples }: Sample, other: Sample): string[] {
  const [, object] = triples[0];
  const special = /^[<_]/.test(object) ? ON_NODES : /^".*"(@[\w-]+)?$/.test(object) ? ON_STRINGS : ON_VALUES;
  return [...special, ...ON_ANY].map((exercise) => exercise(predicate, other.predicate));
}

/** A small query, and for each `turn` another. */
export function lookupOf({ predicate, triples }: Sample, turn: number): string {
  const [subject, object] = triples[turn % triples.length];
  // A blank node in a query would match everything.
  if (subject.startsWith("<") && turn % 3 === 0) return `SELECT * { ${subject} ?y ?z } LIMIT 10`;
  if (subject.startsWith("<")) return `SELECT ?y ?z { ${subject} ${predicate} ?y ; a ?z }`;
  return `SELECT ?x { ?x ${predicate} ${object.startsWith("_") ? "?y" : object} } LIMIT 3`;
}
