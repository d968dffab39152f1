import { explain, printExplained } from "@tartan/engine";
import { parseQuery } from "@tartan/sparql";
import { describe, expect, test } from "vitest";
import { GUESSES, starsAmong } from "./cost/statistics.ts";
import { Names } from "./logical/logical.ts";
import { translateQuery } from "./logical/query-forms.ts";
import { Constants } from "./physical/constants.ts";
import { planQuery } from "./plan-query.ts";
import { rewrite } from "./rules/rewrite.ts";

const ONE_COLUMN = { columns: 1, keepsSubjectsTogether: true, hashesSubjects: false };
const HASHED = { columns: 4, keepsSubjectsTogether: true, hashesSubjects: true };
const MIN_CUT = { columns: 4, keepsSubjectsTogether: true, hashesSubjects: false };
const BY_PROPERTY = { columns: 4, keepsSubjectsTogether: false, hashesSubjects: false };

/** By predicate: quads, distinct subjects, distinct objects. */
const SIZES = {
  all: [1e7, 1e6, 1e6],
  type: [1e6, 1e6, 10],
  name: [1e6, 1e6, 9e5],
  age: [1e6, 1e6, 100],
  knows: [5e6, 1e6, 1e6],
  worksFor: [1e6, 1e6, 1000],
  located: [1000, 1000, 50],
  listed: [10, 10, 1],
};

function statistics(nodesWithAll) {
  return {
    ...GUESSES,
    quads: 1e7,
    of({ subject, predicate, object }) {
      const [quads, subjects, objects] = SIZES[
        predicate.kind === "variable" ? "all" : predicate.value.replace(/.*[:#]/, "")
      ] ?? [1e5, 1e5, 1e5];
      const share = (term, values) => (term.kind === "variable" ? 1 : values);
      return { matches: quads / share(subject, subjects) / share(object, objects), subjects, objects };
    },
    starsIn: (inputs) =>
      nodesWithAll === undefined
        ? []
        : starsAmong(inputs).map((star) => ({
            ...star,
            tuples: nodesWithAll * 10,
            subsets: [
              { arms: 2 ** star.arms.length - 1, nodes: nodesWithAll },
              ...star.arms.map((_, arm) => ({ arms: 1 << arm, nodes: 1e6 })),
            ],
          })),
  };
}

function plan(text, { layout = ONE_COLUMN, ordering = "cost", disabled = [], graphs = "stored", nodesWithAll } = {}) {
  const names = new Names();
  const constants = new Constants();
  const query = translateQuery(parseQuery(`PREFIX : <x:> ${text}`), names);
  const planned = planQuery({
    query: { ...query, root: rewrite(query.root, names) },
    names,
    constants,
    statistics: statistics(nodesWithAll),
    options: { layout, ordering, disabled: new Set(disabled), dataset: { default: graphs, named: "stored" } },
    isWrittenOut: true,
  });
  const printed = printExplained(explain(planned, constants.texts));
  return `\n${printed}`
    .replace(/ {2}\[.*\]$/gm, "")
    .replace(/<x:(\w+)>/g, ":$1")
    .replace(/"(\d+)"\^\^<[^>]+>/g, "$1")
    .replace(/#\d+/g, "");
}

describe("rewrites", () => {
  test("a filter sinks below OPTIONAL and into both branches of a union", () => {
    const text = "SELECT * { { ?x :name ?v } UNION { ?x :alias ?v } OPTIONAL { ?x :age ?a } FILTER(isLiteral(?v)) }";
    expect(plan(text)).toMatchInlineSnapshot(`
      "
      fragment
        stage 1, on every column:
          union
            branch 1:
              match ?x :name ?v
              filter isliteral(?v)
            branch 2:
              match ?x :alias ?v
              filter isliteral(?v)
          optional ?x
            for each batch:
              match ?x :age ?a
      "
    `);
  });

  test("a filter on an optional variable stays above the OPTIONAL", () => {
    expect(plan("SELECT * { ?x :name ?n OPTIONAL { ?x :age ?a } FILTER(!bound(?a)) }")).toMatchInlineSnapshot(`
      "
      fragment
        stage 1, on every column:
          match ?x :name ?n
          optional ?x
            for each batch:
              match ?x :age ?a
          filter !(bound(?a))
      "
    `);
  });

  test("a pattern after an OPTIONAL joins before it, unless they share an optional variable", () => {
    expect(plan("SELECT * { ?x :name ?n OPTIONAL { ?x :age ?a } ?x :listed true }")).toMatchInlineSnapshot(`
      "
      fragment
        stage 1, on every column:
          match ?x :listed "true"^^<http://www.w3.org/2001/XMLSchema#boolean>
          match ?x :name ?n
          optional ?x
            for each batch:
              match ?x :age ?a
      "
    `);
    expect(plan("SELECT * { ?x :name ?n OPTIONAL { ?x :knows ?y } ?y :listed true }")).toMatchInlineSnapshot(`
      "
      fragment
        stage 1, on every column:
          match ?x :name ?n
          optional ?x
            for each batch:
              match ?x :knows ?y
          match ?y :listed "true"^^<http://www.w3.org/2001/XMLSchema#boolean>
      "
    `);
  });

  test("equality with an IRI becomes a lookup, and with a number a range", () => {
    expect(plan("SELECT * { ?x :knows ?y FILTER(?y = :ann) }")).toMatchInlineSnapshot(`
      "
      values ?y
      fragment
        stage 1, on every column:
          match ?x :knows ?y
      "
    `);
    expect(plan("SELECT * { ?x :age ?a FILTER(?a = 7) }")).toMatchInlineSnapshot(`
      "
      fragment
        stage 1, on every column:
          match ?x :age ?a (in range)
          filter (?a = 7)
      "
    `);
  });

  test("what is only written out is computed after the limit", () => {
    expect(plan("SELECT (UCASE(?n) AS ?u) { ?x :name ?n } ORDER BY ?x LIMIT 5")).toMatchInlineSnapshot(`
      "
      fragment
        stage 1, on every column:
          match ?x :name ?n
          top 5 ?x (ties by ?n)
          slice offset 0 limit 5
      bind ?u = ucase(?n)
      "
    `);
  });
});

describe("join order", () => {
  const chain = "SELECT * { ?x :name ?n . ?x :worksFor ?c . ?c :located :oslo }";

  test("by cost starts from the smallest pattern", () => {
    expect(plan(chain)).toMatchInlineSnapshot(`
      "
      fragment
        stage 1, on every column:
          match ?c :located :oslo
          match ?x :worksFor ?c
          match ?x :name ?n
      "
    `);
  });

  test("by degree of freedom breaks a tie as in TensorRDF's example", () => {
    const text = "SELECT * { ?x :name ?y . ?x :hobby ?u . ?u :color ?z . ?u :model ?w }";
    expect(plan(text, { ordering: "dof" })).toMatchInlineSnapshot(`
      "
      fragment
        stage 1, on every column:
          match ?x :hobby ?u
          match ?x :name ?y
          match ?u :color ?z
          match ?u :model ?w
      "
    `);
  });

  test("a star whose predicates rarely meet is read from its segments", () => {
    const star = "SELECT * { ?x :name ?n ; :age ?a ; :worksFor ?c }";
    expect(plan(star, { nodesWithAll: 500 })).toMatchInlineSnapshot(`
      "
      fragment
        stage 1, on every column:
          forward star ?x :name ?n; :age ?a; :worksFor ?c
      "
    `);
    expect(plan(star, { nodesWithAll: 500, disabled: ["segments"] })).not.toContain("star");
    expect(plan(star, { nodesWithAll: 500, layout: BY_PROPERTY })).not.toContain("star");
  });

  test("a candidate set prunes before the patterns between", () => {
    const text = "SELECT * { ?x :age 30 . ?x :knows ?y . ?y :knows ?z . ?z :name ?n . ?x :listed ?l . ?n :p ?q }";
    expect(plan(text, { ordering: "dof" })).toMatchInlineSnapshot(`
      "
      fragment
        stage 1, on every column:
          match ?x :age 30
          candidates ?x
            build:
              match ?x :listed ?l
              distinct ?x
          match ?x :knows ?y
          match ?y :knows ?z
          match ?z :name ?n
          match ?x :listed ?l
          match ?n :p ?q
      "
    `);
    expect(plan(text, { ordering: "dof", disabled: ["candidates"] })).not.toContain("candidates");
  });

  test("a scan of all predicates is in no node's order, so the typed nodes come first", () => {
    expect(plan("SELECT DISTINCT ?c ?p { ?s ?p ?o ; a ?c }").match(/match \?s \S+/g)).toEqual([
      "match ?s <http://www.w3.org/1999/02/22-rdf-syntax-ns#type>",
      "match ?s ?p",
    ]);
  });

  test("thirty patterns are joined without a cross product", () => {
    const patterns = Array.from({ length: 30 }, (_, at) => `?v${at >> 1} :p${at} ?v${at + 1} .`);
    const lines = plan(`SELECT * { ${patterns.join(" ")} }`).match(/match .*/g);
    expect(lines).toHaveLength(30);
    const bound = new Set(lines[0].match(/\?\w+/g));
    for (const variables of lines.map((line) => line.match(/\?\w+/g))) {
      expect(variables.some((variable) => bound.has(variable))).toBe(true);
      for (const variable of variables) bound.add(variable);
    }
  });
});

describe("across columns", () => {
  test("a star with its OPTIONAL and its group is one stage", () => {
    const text = "SELECT ?x (COUNT(?y) AS ?n) { ?x :age 30 ; :name ?m OPTIONAL { ?x :knows ?y } } GROUP BY ?x";
    expect(plan(text, { layout: HASHED })).toMatchInlineSnapshot(`
      "
      fragment
        stage 1, on every column:
          match ?x :age 30
          match ?x :name ?m
          optional ?x
            for each batch:
              match ?x :knows ?y
          group ?x (?.0 = count(?y))
      bind ?n = ?.0
      "
    `);
  });

  test("a join on the object is routed by occurrences, and one on the subject by its hash", () => {
    const text = "SELECT * { :ann :knows ?y . ?y :worksFor ?c . ?z :knows ?y }";
    expect(plan(text, { layout: HASHED })).toMatchInlineSnapshot(`
      "
      fragment
        stage 1, on the column of :ann:
          match :ann :knows ?y
        stage 2, on the column of ?y:
          match ?y :worksFor ?c
          locate ?.columns = the columns with ?y as object
        stage 3, on the columns in ?.columns:
          match ?z :knows ?y
      "
    `);
  });

  test("a term's occurrences travel from the column that holds it, as in the RDFox paper's triangle", () => {
    const text = "SELECT * { ?x :R ?y . ?y :S ?z . ?x :T ?z }";
    expect(plan(text, { layout: MIN_CUT, ordering: "dof" })).toMatchInlineSnapshot(`
      "
      fragment
        stage 1, on the columns with :R as predicate:
          match ?x :R ?y
          locate ?.columns = the columns with ?y as subject
          locate ?.columns = the columns with ?x as subject
        stage 2, on the columns with :S as predicate and the columns in ?.columns:
          match ?y :S ?z
          locate ?.columns = the columns with ?z as object
        stage 3, on the columns with :T as predicate and the columns in ?.columns ?.columns:
          match ?x :T ?z
      "
    `);
  });

  test("a small side is copied to the columns", () => {
    const text = "SELECT * { ?x :age 30 ; :worksFor ?c . ?c :located ?p }";
    expect(plan(text, { layout: HASHED })).toMatchInlineSnapshot(`
      "
      fragment
        copy 1, to every column:
          fragment
            stage 1, on every column:
              match ?c :located ?p
        stage 1, on every column:
          match ?x :age 30
          match ?x :worksFor ?c
          hash join ?c
            build:
              copy 1
      "
    `);
  });

  test("many solutions stay on their columns, which run a body that crosses columns for themselves", () => {
    const body = "FILTER NOT EXISTS { ?y :knows ?x }";
    expect(plan(`SELECT (COUNT(*) AS ?n) { ?x :name ?a ${body} }`, { layout: HASHED })).toMatchInlineSnapshot(`
      "
      fragment
        stage 1, on every column:
          match ?x :name ?a
          not exists ?x
            for each batch:
              fragment
                stage 1, on every column:
                  match ?y :knows ?x
          group (?.0 = count(*))
      group (?.0 = sum(?.0))
      bind ?n = ?.0
      "
    `);
    expect(plan(`SELECT (COUNT(*) AS ?n) { ?x :listed ?a ${body} }`, { layout: HASHED })).toMatch(/^not exists/m);
  });

  test("the columns divide many keys among themselves, if they can then reduce them further", () => {
    expect(plan("SELECT (COUNT(DISTINCT ?y) AS ?n) { ?x :knows ?y }", { layout: MIN_CUT })).toMatchInlineSnapshot(`
      "
      fragment
        stage 1, on the columns with :knows as predicate:
          match ?x :knows ?y
          distinct ?y
        stage 2, on the column of ?y:
          distinct ?y
          group (?.0 = count(*))
      group (?.0 = sum(?.0))
      bind ?n = ?.0
      "
    `);
    expect(plan("SELECT DISTINCT ?y { ?x :knows ?y }", { layout: MIN_CUT })).not.toContain("stage 2");
  });

  test("aggregates and top-k run on the columns first", () => {
    expect(
      plan("SELECT ?c (AVG(?a) AS ?m) { ?x :worksFor ?c ; :age ?a } GROUP BY ?c", { layout: HASHED }),
    ).toMatchInlineSnapshot(`
      "
      fragment
        stage 1, on every column:
          match ?x :worksFor ?c
          match ?x :age ?a
          group ?c (?.sum = sum(?a)) (?.count = count(*))
      group ?c (?.sum = sum(?.sum)) (?.count = sum(?.count))
      bind ?.0 = if((?.count = 0), ?.sum, (?.sum / ?.count))
      bind ?m = ?.0
      "
    `);
    expect(plan("SELECT * { ?x :age ?a } ORDER BY ?a OFFSET 5 LIMIT 5", { layout: HASHED })).toMatchInlineSnapshot(`
      "
      fragment
        stage 1, on every column:
          match ?x :age ?a
          top 10 ?a (ties by ?a ?x)
      top 10 ?a (ties by ?a ?x)
      slice offset 5 limit 5
      "
    `);
  });

  test("a page of one pattern merges the columns' scans, and one of a join sorts a window of keys at a time", () => {
    expect(plan("SELECT * { ?x :age ?a } OFFSET 5 LIMIT 5", { layout: HASHED })).toMatchInlineSnapshot(`
      "
      fragment merged by ?x ?a
        stage 1, on every column:
          match ?x :age ?a (by ?x ?a)
          slice offset 0 limit 10
      slice offset 5 limit 5
      "
    `);
    expect(plan("SELECT * { ?x :knows ?y . ?y :name ?n } LIMIT 5", { layout: HASHED })).toMatchInlineSnapshot(`
      "
      fragment merged by ?x ?y
        stage 1, on every column:
          match ?x :knows ?y (by ?x ?y)
      windows ?x ?y
        for each window:
          fragment
            stage 1, on the column of ?x:
              match ?x :knows ?y
            stage 2, on the column of ?y:
              match ?y :name ?n
              top 5 (ties by ?x ?y ?n)
          top 5 (ties by ?x ?y ?n)
      slice offset 0 limit 5
      "
    `);
  });

  test("a LIMIT without an OFFSET does without an order that would take all solutions", () => {
    expect(plan("SELECT * { ?x :knows+ ?y } LIMIT 5", { layout: HASHED })).not.toContain("top");
    expect(plan("SELECT * { ?x :knows+ ?y } LIMIT 5 OFFSET 0", { layout: HASHED })).toContain("top 5 (ties by ?x ?y)");
  });

  test("a triple that several graphs on several columns hold is found once", () => {
    expect(plan("SELECT * { ?x :age ?a }", { layout: BY_PROPERTY, graphs: "union" })).toMatchInlineSnapshot(`
      "
      apply
        for each batch:
          fragment
            stage 1, on the columns with :age as predicate:
              match ?x :age ?a
              distinct ?.tag ?x ?a
          distinct ?.tag ?x ?a
      "
    `);
  });
});
