/** Small requests of the kinds on which other engines have given wrong answers, with the answers worked out. */
export interface Pitfall {
  readonly kind: string;
  readonly data: string;
  readonly update?: string;
  /** Asked first, to leave its plan in the cache. */
  readonly earlier?: string;
  readonly query: string;
  /** The solutions in order, as the inside of a VALUES block. */
  readonly answer: string;
}

export const PITFALLS: readonly Pitfall[] = [
  {
    kind: "the filter of an OPTIONAL sees the left side",
    data: ":a :budget 5 . :b :budget 50 . :tea :price 4 . :cake :price 9 .",
    query: "SELECT ?s ?item { ?s :budget ?b OPTIONAL { ?item :price ?p FILTER(?p * 2 < ?b) } } ORDER BY ?s ?item",
    answer: "(:a UNDEF) (:b :cake) (:b :tea)",
  },
  {
    kind: "the filter of a group inside an OPTIONAL does not",
    data: ":b :budget 50 . :tea :price 4 .",
    query: "SELECT ?s ?item { ?s :budget ?b OPTIONAL { { ?item :price ?p FILTER(?p < ?b) } } }",
    answer: "(:b UNDEF)",
  },
  {
    kind: "an outer binding does not reach into a nested OPTIONAL",
    data: ":a :p 1 . :b :q 2 . :b :r 3 .",
    query: "SELECT ?x ?y { :a :p ?x OPTIONAL { :b :q ?y OPTIONAL { :b :r ?x } } }",
    answer: "(1 UNDEF)",
  },
  {
    kind: "GRAPH binds its variable with no triple pattern in it",
    data: ":a :p 0 . GRAPH :g { :a :p 1, 2 } GRAPH :h { :b :p 3 }",
    query: "SELECT ?g ?n { { GRAPH ?g {} } UNION { GRAPH ?g { BIND(7 AS ?n) } } } ORDER BY ?n ?g",
    answer: "(:g UNDEF) (:h UNDEF) (:g 7) (:h 7)",
  },
  {
    kind: "a subquery in GRAPH runs once for each graph",
    data: "GRAPH :g { :a :p 1, 2 } GRAPH :h { :b :q 3 }",
    query: "SELECT ?g ?n { GRAPH ?g { SELECT (COUNT(*) AS ?n) { ?s :p ?o } } } ORDER BY ?g",
    answer: "(:g 2) (:h 0)",
  },
  {
    kind: "aggregates over no solutions see no solution",
    data: ":a :p 1 .",
    query: "SELECT (SUM(3) AS ?a) (COUNT(1) AS ?b) (AVG(3) AS ?c) (MIN(3) AS ?d) (GROUP_CONCAT(3) AS ?e) { ?s :q ?o }",
    answer: '(0 0 0 UNDEF "")',
  },
  {
    kind: "no solutions make no group when there are keys",
    data: ":a :p 1 .",
    query: "SELECT (COUNT(*) AS ?n) { ?s :q ?o } GROUP BY (1)",
    answer: "",
  },
  {
    kind: "a zero-length path between variables stays within the graph",
    data: ":a :p 1 .",
    query: "SELECT ?x ?y { VALUES ?y { 1 2 :p } ?x :p? ?y } ORDER BY ?x",
    answer: "(:a 1) (1 1)",
  },
  {
    kind: "a zero-length path from a constant does not",
    data: ":a :p 1 .",
    query: "SELECT ?y { :absent :p* ?y }",
    answer: "(:absent)",
  },
  {
    kind: "decimals keep every digit",
    data: ":a :p 90071992547409920.25, 90071992547409920.5, 0.1 .",
    query: "SELECT (SUM(?o) AS ?sum) (MAX(?o) AS ?max) { ?s :p ?o FILTER(?o != 90071992547409920.5) }",
    answer: "(90071992547409920.35 90071992547409920.25)",
  },
  {
    kind: "numbers keep their spelling, and a range finds every spelling",
    data: ':a :p 7, 007, +7, 7.0, 7.00, 7e0, "7"^^xsd:decimal, 8 .',
    query: "SELECT ?o { ?s :p ?o FILTER(?o > 6 && ?o <= 7) } ORDER BY STR(?o) DATATYPE(?o)",
    answer: '(+7) (007) ("7"^^xsd:decimal) (7) (7.0) (7.00) (7e0)',
  },
  {
    kind: "a computed term joins with the same stored term only",
    data: ':a :p "xy", 2, 02, 2.0 .',
    query: 'SELECT ?o { { BIND(CONCAT("x", "y") AS ?o) } UNION { BIND(1 + 1 AS ?o) } :a :p ?o } ORDER BY ?o',
    answer: '(2) ("xy")',
  },
  {
    kind: "an update does not see its own changes",
    data: ":a :p 1, 2, 3 . :b :p 4 .",
    update: "DELETE { ?s :p ?o } INSERT { ?s :p ?next } WHERE { ?s :p ?o BIND(?o + 1 AS ?next) }",
    query: "SELECT ?s ?o { ?s :p ?o } ORDER BY ?o",
    answer: "(:a 2) (:a 3) (:a 4) (:b 5)",
  },
  {
    kind: "a branch of a UNION does not see outer variables",
    data: ":a :p 1 .",
    query: "SELECT ?n { :a :p ?o { BIND(COALESCE(?o, 8) AS ?n) } UNION { BIND(9 AS ?n) FILTER(BOUND(?o)) } }",
    answer: "(8)",
  },
  {
    kind: "MINUS removes nothing without a shared variable, even one bound outside",
    data: ":a :p 1 ; :q 2 ; :r 3 .",
    query: "SELECT ?y { ?s :p ?x { :a :q ?y MINUS { ?s :r ?z } } }",
    answer: "(2)",
  },
  {
    kind: "a count is zero when a filter leaves nothing to look up",
    data: ":a :p 1 .",
    query: "SELECT (COUNT(*) AS ?n) { VALUES ?s { :a } ?s :p ?o FILTER(isLiteral(?s)) }",
    answer: "(0)",
  },
  {
    kind: "a computed term lasts through all the repeats of its solution",
    data: ":a :p 1, 2, 3, 4, 5 .",
    query: 'SELECT (CONCAT("1", "!") AS ?t) (STRLEN(STRUUID()) AS ?n) { :a :p ?o }',
    answer: '("1!" 36) '.repeat(5),
  },
  {
    kind: "a cached plan keeps no constant of an earlier path",
    data: ":a :q :c . :b :q :d .",
    earlier: "SELECT ?z { :a :q ?o ; :q? ?z } ORDER BY ?z",
    query: "SELECT ?z { :b :q ?o ; :q? ?z } ORDER BY ?z",
    answer: "(:b) (:d)",
  },
  {
    kind: "EXISTS keeps its substitutions past an aggregate",
    data: ":a :p 1 ; :q :c . :b :p 8 ; :q :d .",
    query: `SELECT ?s { ?s :q ?o FILTER EXISTS {
      { SELECT ?s ?z { { SELECT (COUNT(*) AS ?n) { ?y :p ?x } } OPTIONAL { ?s :p ?z } } ORDER BY ?z LIMIT 1 }
      FILTER(?z = 8) } }`,
    answer: "(:b)",
  },
];
