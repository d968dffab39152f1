import { factory, pattern } from "@tartan/client";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startStore } from "../support/index.ts";
import { addGateway, all } from "./gateways.ts";

const BASE = "urn:x:";
const INTEGER = factory.namedNode("http://www.w3.org/2001/XMLSchema#integer");

/** A word is a variable, an integer or an IRI. A triple is three words. */
const term = (word) =>
  word.startsWith("?") ? word : /^\d+$/.test(word) ? factory.literal(word, INTEGER) : factory.namedNode(BASE + word);
const match = (triple) => pattern(...triple.split(" ").map(term));
const joined = (triples) =>
  triples
    .split(", ")
    .map(match)
    .reduce((left, right) => left.join(right));

let store;
beforeAll(async () => {
  store = await startStore({ columns: 3 });
});
afterAll(() => store.stop());

function load(graph, triples) {
  const quads = triples.map((triple) => factory.quad(...triple.split(" ").map(term)));
  return store.client.load({ quads, graph: BASE + graph });
}

/** Each graph as its sorted triples, and the graphs sorted, repeats kept. */
async function graphsOf(expression, graph, client = store.client) {
  const words = ({ subject, predicate, object }) =>
    [subject, predicate, object].map(({ value }) => value.replace(BASE, "")).join(" ");
  const graphs = await all(client.match(expression, { defaultGraphs: [BASE + graph] }));
  return graphs.map((triples) => triples.map(words).sort().join(", ")).sort();
}

// Savnik and Nitta, "Algebra of RDF Graphs for Querying Large-Scale Distributed Triple-Store", figure 4.
describe("the paper's queries, on a made-up graph in YAGO's manner", () => {
  const FACTS = `
    war startedOnDate 1914, war endedOnDate 1918, olympics startedOnDate 1896,
    m type scientist, m created ruby, m created book, ruby type language,
    Ericsson created erlang, Ericsson created phone, erlang type language, erlang wasCreatedOnDate 1986,
    Slovenia hasCapital Ljubljana, Japan hasCapital Tokyo, Japan hasEmperor e,
    a1 actedIn film, a2 actedIn film, a3 actedIn film, a1 livesIn york, a2 livesIn bath, a3 livesIn bern,
    york isLocatedIn England, bath isLocatedIn England, bern isLocatedIn Switzerland, ulm isLocatedIn Germany,
    m hasGivenName n, m hasFamilyName n, m wasBornIn bern, m hasAcademicAdvisor a1, a1 wasBornIn ulm,
    a1 isMarriedTo a2, a2 wasBornIn ulm, a3 isMarriedTo m, a3 wasBornIn york,
    Burton directed film, Depp actedIn film, Depp actedIn sequel, e influences Burton, Burton knows Depp, Depp knows a3`;
  const list = (triples) => triples.trim().split(/,\s+/);
  beforeAll(() => load("yago", list(FACTS)));

  const SHARED_FILM = "a1 actedIn film, a1 livesIn york, york isLocatedIn England";
  const OTHER_ACTOR = "a2 actedIn film, a2 livesIn bath, bath isLocatedIn England";
  test.each([
    ["Q1", "?s startedOnDate ?o", ["olympics startedOnDate 1896", "war startedOnDate 1914"]],
    ["Q2", "?s startedOnDate ?a, ?s endedOnDate ?b", ["war startedOnDate 1914, war endedOnDate 1918"]],
    [
      "Q3",
      "?p type scientist, ?p created ?o, ?o type language",
      ["m type scientist, m created ruby, ruby type language"],
    ],
    [
      "Q4",
      "Ericsson created ?l, ?l type language, ?l wasCreatedOnDate ?d",
      ["Ericsson created erlang, erlang type language, erlang wasCreatedOnDate 1986"],
    ],
    ["Q5", "Slovenia ?p ?a, Japan ?p ?b", ["Slovenia hasCapital Ljubljana, Japan hasCapital Tokyo"]],
    [
      "Q6, whose four solutions are three graphs",
      "?a actedIn ?m, ?b actedIn ?m, ?a livesIn ?c, ?c isLocatedIn England, ?b livesIn ?d, ?d isLocatedIn England",
      [SHARED_FILM, OTHER_ACTOR, `${SHARED_FILM}, ${OTHER_ACTOR}`],
    ],
    [
      "Q7",
      "?p hasGivenName ?n, ?p hasFamilyName ?n, ?p type scientist, ?p wasBornIn ?c, ?c isLocatedIn Switzerland, " +
        "?p hasAcademicAdvisor ?a, ?a wasBornIn ?d, ?d isLocatedIn Germany",
      [
        "m hasGivenName n, m hasFamilyName n, m type scientist, m wasBornIn bern, bern isLocatedIn Switzerland, " +
          "m hasAcademicAdvisor a1, a1 wasBornIn ulm, ulm isLocatedIn Germany",
      ],
    ],
    [
      "Q8",
      "?a isMarriedTo ?b, ?a wasBornIn ?c, ?b wasBornIn ?c",
      ["a1 isMarriedTo a2, a1 wasBornIn ulm, a2 wasBornIn ulm"],
    ],
    [
      "Q9",
      "Burton directed ?m, Depp actedIn ?m, ?p directed ?m, ?q influences ?p, ?r actedIn ?m, ?s ?k ?r, ?s actedIn ?n, ?p ?k ?s",
      ["", ", Depp actedIn sequel"].map(
        (more) =>
          `Burton directed film, Depp actedIn film, e influences Burton, a3 actedIn film, Depp knows a3, Burton knows Depp${more}`,
      ),
    ],
  ])("%s", async (_, patterns, graphs) => {
    expect(await graphsOf(joined(patterns), "yago")).toEqual(
      graphs.map((graph) => list(graph).sort().join(", ")).sort(),
    );
  });

  test("names --max-match-graphs only where graphs have to be remembered", async () => {
    const client = (await addGateway(store, { maxMatchGraphs: 2 })).client();
    expect(await graphsOf(joined("?a actedIn ?m, ?a livesIn ?c"), "yago", client)).toHaveLength(3);
    await expect(graphsOf(joined("?a actedIn ?m, ?b actedIn ?m"), "yago", client)).rejects.toMatchObject({
      code: "limit-exceeded",
      message: expect.stringContaining("--max-match-graphs"),
    });
  });
});

describe("generated expressions", () => {
  const TRIPLES = ["a p a", "a p b", "b p a", "b p c", "a q b", "c q a", "a q 1", "b q 2", "c p 2"];
  beforeAll(() => load("small", TRIPLES));

  // The paper's definitions, directly. A graph is a list of triples, each with the variables that it bound.
  const valuesOf = (graph) => Object.assign({}, ...graph.map(({ bound }) => bound));
  const keyOf = (graph) => [...new Set(graph.map(({ triple }) => triple))].sort().join(", ");
  const agreeing = (graph, others) =>
    others
      .filter((other) =>
        Object.entries(valuesOf(other)).every(([name, value]) => (valuesOf(graph)[name] ?? value) === value),
      )
      .map((other) => [...graph, ...other]);
  const BINARY = {
    join: (left, right) => left.flatMap((graph) => agreeing(graph, right)),
    leftJoin: (left, right) =>
      left.flatMap((graph) => (agreeing(graph, right).length > 0 ? agreeing(graph, right) : [graph])),
    union: (left, right) => [...left, ...right],
    intersection: (left, right) => left.filter((graph) => right.map(keyOf).includes(keyOf(graph))),
    difference: (left, right) => left.filter((graph) => !right.map(keyOf).includes(keyOf(graph))),
  };

  /** Each builder gives the expression, its graphs by definition, and the variables of each of its patterns. */
  function leaf(words) {
    const graphs = TRIPLES.flatMap((triple) => {
      const values = triple.split(" ");
      const bound = Object.fromEntries(words.map((word, at) => [word, values[at]]).filter(([word]) => word[0] === "?"));
      return words.every((word, at) => (bound[word] ?? word) === values[at]) ? [[{ triple, bound }]] : [];
    });
    const patterns = [words.filter((word) => word[0] === "?")];
    return { expression: match(words.join(" ")), graphs, patterns, text: `(${words.join(" ")})` };
  }

  function binary([name, left, right]) {
    const keepsRight = name !== "intersection" && name !== "difference";
    return {
      expression: left.expression[name](right.expression),
      graphs: BINARY[name](left.graphs, right.graphs),
      patterns: keepsRight ? [...left.patterns, ...right.patterns] : left.patterns,
      text: `${name}(${left.text}, ${right.text})`,
    };
  }

  function project([input, pick]) {
    const variables = input.patterns[pick % input.patterns.length];
    const kept = (names) => names.every((name) => variables.includes(name));
    const cut = (graph) => graph.filter(({ bound }) => kept(Object.keys(bound)));
    return {
      expression: input.expression.project(...variables),
      graphs: input.graphs.map(cut).filter((graph) => graph.length > 0),
      patterns: input.patterns.filter(kept),
      text: `project(${input.text}, ${variables})`,
    };
  }

  function select([input, pick]) {
    const variables = input.patterns.flat();
    if (variables.length === 0) return input;
    const name = variables[pick % variables.length];
    const [condition, holds] = [
      [[name, "=", term("a")], (value) => value === "a"],
      [[name, "!=", term("a")], (value) => value !== undefined && value !== "a"],
      [{ not: [name, "<", term("2")] }, (value) => value !== "1"],
      [{ or: [[name, ">=", term("2")], { and: [[name, "=", term("b")]] }] }, (value) => value === "2" || value === "b"],
    ][pick % 4];
    const graphs = input.graphs.filter((graph) => holds(valuesOf(graph)[name]));
    return {
      ...input,
      expression: input.expression.select(condition),
      graphs,
      text: `select(${input.text}, ${name}, ${pick % 4})`,
    };
  }

  const words = fc.tuple(
    fc.constantFrom("?x", "?y", "?z", "a"),
    fc.constantFrom("p", "q", "?p"),
    fc.constantFrom("?x", "?y", "?z", "b", "2"),
  );
  const expressions = (depth) => {
    if (depth === 0) return words.map(leaf);
    const inner = expressions(depth - 1);
    return fc.oneof(
      inner,
      { weight: 4, arbitrary: fc.tuple(fc.constantFrom(...Object.keys(BINARY)), inner, inner).map(binary) },
      fc.tuple(inner, fc.nat(99)).map(project),
      fc.tuple(inner, fc.nat(99)).map(select),
    );
  };

  test("may chain 40 joins, and are refused past the limits on depth and size", async () => {
    const chain = (joins) =>
      joined(
        Array(joins + 1)
          .fill("?s q 1")
          .join(", "),
      );
    const doubled = (times) => (times === 0 ? match("?s q 1") : doubled(times - 1).union(doubled(times - 1)));
    expect(await graphsOf(chain(40), "small")).toEqual(["a q 1"]);
    await expect(graphsOf(chain(60), "small")).rejects.toThrow("depth of 100");
    await expect(graphsOf(doubled(9), "small")).rejects.toThrow("at most 256 patterns");
  });

  test("give the graphs that the paper's definitions give, each once", async () => {
    const agrees = async ({ expression, graphs, text }) => {
      expect(await graphsOf(expression, "small"), text).toEqual([...new Set(graphs.map(keyOf))].sort());
    };
    await fc.assert(fc.asyncProperty(expressions(3), agrees), { seed: 1, numRuns: 150, endOnFailure: true });
  });
});

test("a stored blank node can be matched, and a term cannot become SPARQL", async () => {
  const hostile = factory.literal('" } ; DROP ALL # \\u0022');
  await store.client.update("INSERT { [] <urn:p> ?o . [] <urn:p> 1 } WHERE {}", { parameters: { o: hostile } });
  const [[{ subject }]] = await all(store.client.match(pattern("?s } #", "?p", hostile)));
  const graphs = await all(store.client.match(pattern(subject, "?p", factory.variable("o"))));
  expect(graphs).toEqual([[factory.quad(subject, factory.namedNode("urn:p"), hostile)]]);
});

test.each([
  [match("?s p ?o").select(["?typo", "=", term("a")]), /\?typo is in no pattern/],
  [match("?s p ?o").project("?s"), /keeps no triple/],
  [match("?s p ?o").select(["?s", "~", term("a")]), /no comparator/],
  [pattern("?s", factory.namedNode("a> <b"), "?o"), /absolute IRI/],
  [pattern("s", "?p", "?o"), /no variable/],
])("a malformed expression is refused: %#", async (expression, message) => {
  await expect(all(store.client.match(expression))).rejects.toMatchObject({
    code: "invalid-argument",
    message: expect.stringMatching(message),
  });
});
