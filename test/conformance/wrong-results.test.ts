import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { describeWithShared, startStore, type TestStore } from "../support/index.ts";
import { readAnswer } from "./answers.ts";
import { MEDIA_TYPES, XSD } from "./documents.ts";
import { Gateway, succeeded } from "./gateway.ts";

// Kinds of input on which SPARQL engines have given wrong answers.

interface Case {
  readonly id: string;
  /** TriG. */
  readonly data: string;
  readonly update?: string;
  readonly query: string;
}

const PROLOGUE = `PREFIX : <http://example.org/> PREFIX xsd: <${XSD}>\n`;

const TIMES = `:first :at '-0808'^^xsd:gYear . :ides :at '-0044-03-15'^^xsd:date . :year :at '1476'^^xsd:gYear .
  :noon :at '1476-06-01T12:00:00Z'^^xsd:dateTime . :eve :at '1476-12-31Z'^^xsd:date .
  :month :at '1477-01'^^xsd:gYearMonth .`;

/** Each answer is its solutions in order, with `-` for unbound. */
const CASES: readonly (Case & { answer: string[] })[] = [
  {
    id: "a filter in OPTIONAL sees the left side",
    data: ":van :carries 900 . :bike :carries 20 . :piano :weighs 300 . :letter :weighs 1 . :kite :carries 0 .",
    query:
      "SELECT ?by ?load { ?by :carries ?most OPTIONAL { ?load :weighs ?kg FILTER(?kg <= ?most) } } ORDER BY ?by ?load",
    answer: [":bike :letter", ":kite -", ":van :letter", ":van :piano"],
  },
  {
    id: "GRAPH binds its variable with no triple pattern inside",
    data: ":x :p 0 . :north { :x :p 1, 2 } :south { :y :p 3 }",
    query: "SELECT ?g ?n { { GRAPH ?g { } } UNION { GRAPH ?g { BIND(5 AS ?n) } } } ORDER BY ?g ?n",
    answer: [":north -", ":north 5", ":south -", ":south 5"],
  },
  {
    id: "aggregates of constants over no solutions are empty",
    data: ":x :p 1 .",
    query: "SELECT (COUNT(1) AS ?n) (SUM(3) AS ?sum) (MIN(3) AS ?min) (GROUP_CONCAT('a') AS ?all) { ?s :p 2 }",
    answer: ['0 0 - ""'],
  },
  {
    id: "a zero-length path between variables ranges over the graph's nodes only",
    data: ":leaf :in :root . :other :label 'x' .",
    query: "SELECT ?a ?b { VALUES ?b { :root :other :absent :in } ?a :in? ?b } ORDER BY ?b ?a",
    answer: [":other :other", ":leaf :root", ":root :root"],
  },
  {
    id: "decimals keep every digit",
    data: ":a :mass 0.100000000000000001 . :b :mass 0.1 . :c :mass 0.100000000000000002 .",
    query: "SELECT ?s { ?s :mass ?m FILTER(?m + 0.2 > 0.3) } ORDER BY DESC(?m)",
    answer: [":c", ":a"],
  },
  {
    id: "equal values with different spellings stay different terms",
    data: ":x :code 1, 01, +1, '1'^^xsd:boolean, true .",
    query: "SELECT (STR(?c) AS ?text) { :x :code ?c . ?s :code ?c } ORDER BY ?text",
    answer: ['"+1"', '"01"', '"1"', '"1"', '"true"'],
  },
  {
    id: "an update does not read its own changes",
    data: ":counter :at 1, 2, 3 .",
    update: "DELETE { :counter :at ?n } INSERT { :counter :at ?next } WHERE { :counter :at ?n BIND(?n + 1 AS ?next) }",
    query: "SELECT ?n { :counter :at ?n } ORDER BY ?n",
    answer: ["2", "3", "4"],
  },
  {
    id: "a UNION branch does not see the variables outside it",
    data: ":x :p 1 . :y :q 2 .",
    query: "SELECT ?sum ?m { :x :p ?n { :y :q ?m BIND(?m + ?n AS ?sum) } UNION { FILTER(BOUND(?n)) } }",
    answer: ["- 2"],
  },
  {
    id: "a range of years holds the dates within them, inlined or not",
    data: TIMES,
    query: "SELECT ?s { ?s :at ?t FILTER(?t >= '-0044'^^xsd:gYear && ?t <= '1476'^^xsd:gYear) } ORDER BY ?t",
    answer: [":ides", ":year", ":noon", ":eve"],
  },
  {
    id: "MIN and MAX go by time across types",
    data: TIMES,
    query: "SELECT (STR(MIN(?t)) AS ?first) (STR(MAX(?t)) AS ?last) { ?s :at ?t }",
    answer: ['"-0808" "1477-01"'],
  },
  {
    id: "the top few go by time across types",
    data: TIMES,
    query: "SELECT ?s { ?s :at ?t } ORDER BY DESC(?t) LIMIT 3",
    answer: [":month", ":eve", ":noon"],
  },
  {
    id: "a computed date joins with the stored one",
    data: TIMES,
    query: "SELECT ?s { :noon :at ?t BIND(xsd:date(?t + 'P7M'^^xsd:duration) - 'P1D'^^xsd:duration AS ?u) ?s :at ?u }",
    answer: [":eve"],
  },
];

/** The outside cases state their answers in prose. */
const OUTSIDE_ANSWERS: Record<string, string[]> = {
  "optional-filter-outer-variable": [":ann -", ":bob :wine"],
  "graph-variable-without-triple-pattern": [':g1 "seen"', ':g2 "seen"'],
  "sum-of-constant-over-no-rows": ["0 0 -"],
  "zero-length-path-on-absent-term": [":a :a", ":a :b"],
  "decimal-rounded-to-double": [':y "12345678901234567.2"'],
  "inlined-literal-changes-spelling": ['"2.5"', '"2.50"', '"7"'],
  "update-reads-its-own-writes": ["25", "305"],
  "bind-leaks-into-union-branch": ['"left" -', '"right" -'],
};

function abbreviate(term = "-"): string {
  return term
    .replace(/^<http:\/\/example\.org\/(.*)>$/, ":$1")
    .replace(`^^<${XSD}string>`, "")
    .replace(new RegExp(`^"(\\d+)"\\^\\^<${XSD}integer>$`), "$1");
}

describe.each([1, 3])("with --columns %i", (columns) => {
  let store: TestStore;
  let gateway: Gateway;

  beforeAll(async () => {
    store = await startStore({ columns });
    gateway = new Gateway(store.url);
  });

  afterAll(() => store?.stop());

  async function ask({ id, data, update, query }: Case) {
    const bytes = Buffer.from(PROLOGUE + data);
    await gateway.hold([{ document: { iri: `urn:${encodeURIComponent(id)}`, mediaType: MEDIA_TYPES.trig, bytes } }]);
    if (update) succeeded(await gateway.update(PROLOGUE + update));
    return readAnswer(succeeded(await gateway.query(PROLOGUE + query, MEDIA_TYPES.srj)));
  }

  async function answerOf(asked: Case) {
    const answer = await ask(asked);
    if (answer.form !== "solutions") return answer;
    return answer.solutions.map((solution) => answer.variables.map((name) => abbreviate(solution[name])).join(" "));
  }

  for (const own of CASES) it(own.id, async () => expect(await answerOf(own)).toEqual(own.answer));

  describeWithShared("the cases that other engines get wrong", "cases", (folder) => {
    const cases: Case[] = JSON.parse(readFileSync(join(folder, "wrong-results.json"), "utf8"));
    for (const each of cases) it(each.id, async () => expect(await answerOf(each)).toEqual(OUTSIDE_ANSWERS[each.id]));
  });

  describeWithShared("the cases on values", "cases", (folder) => {
    const cases: (Case & { rows: string[] })[] = JSON.parse(readFileSync(join(folder, "values.json"), "utf8"));
    const cell = ([name, term]) =>
      `${name}=${term.replace(`^^<${XSD}string>`, "").replace(`<${XSD}integer>`, "xsd:integer")}`;
    for (const each of cases) {
      it(each.id, async () => {
        const { solutions } = await ask(each);
        expect(solutions.map((solution) => Object.entries(solution).map(cell).join(" "))).toEqual(each.rows);
      });
    }
  });
});
