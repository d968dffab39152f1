import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { GRAPH_FORMATS } from "../formats.ts";
import { iri, languageLiteral, literal, RDF, XSD } from "../term.ts";
import { blankNodes, cellText, FUZZ_RUNS, quadText, statements, terms, texts } from "../test-support.ts";
import { createGraphWriter } from "./graphs.ts";

/** Overwrites each piece once it is written, as a caller that reuses its buffer would. */
function write(format, lineKind, ...pieces) {
  const writer = createGraphWriter(format, lineKind);
  const body = pieces.map((text) => {
    const lines = Buffer.from(text);
    const written = Buffer.from(writer.write(lines));
    lines.fill(0);
    return written;
  });
  return Buffer.concat([writer.begin(), ...body, writer.end()]).toString();
}

const oddIris = fc
  .oneof(
    fc
      .tuple(
        fc.constantFrom("e:", "http://e.org/", "http://e.org:80/a/../", "A+b.c-d://"),
        texts,
        fc.constantFrom("", "p", "#é-1"),
      )
      .map((parts) => parts.join("")),
    fc.constantFrom(
      ..."type nil first li _1 Description about XMLLiteral JSON langString version"
        .split(" ")
        .map((name) => RDF + name),
    ),
    fc.constantFrom(..."double integer boolean".split(" ").map((name) => XSD + name)),
    fc.constantFrom(
      "e:",
      "e: p",
      "e:a\u00a0p",
      "e:./a",
      "file:///a b/p",
      "e:xmlns",
      "e:%2",
      "http://www.w3.org/2000/xmlns/p",
    ),
    fc.constantFrom("http://www.w3.org/XML/1998/namespace", "http://www.w3.org/2005/11/its#dir"),
  )
  .map(iri);
const oddLiterals = fc.oneof(
  fc
    .tuple(fc.oneof(texts, fc.constantFrom("1.0", "1e0", "<a>", "{ }", " ", "]]>", "@id", "\\u0020")), oddIris)
    .map(([text, { value }]) => literal(text, value)),
  fc
    .tuple(texts, fc.constantFrom("zh-classical", "version", "prefix", "a", "x-1", "abcdefghij"))
    .map(([text, tag]) => languageLiteral(text, tag)),
);
// Few subjects, predicates and graphs, so that neighbours often share them.
const fewNodes = fc.oneof(fc.constantFrom(iri("http://e.org/a?b&c"), iri("e:b")), blankNodes);
const fewPredicates = fc.constantFrom(`${RDF}type`, "http://e.org/1é-2", "e:p").map(iri);

function quadsOf(node, predicate, object, named) {
  const graph = named ? fc.option(node, { nil: undefined, freq: 2 }) : fc.constant(undefined);
  return fc.record({ subject: node, predicate, object, graph });
}

function linesOf(dataset, lineKind, named) {
  return dataset.map((quad) => {
    const cells = [quad.subject, quad.predicate, quad.object, ...(named ? [quad.graph] : [])];
    return lineKind === "nquads" ? `${quadText(quad)} .\n` : `${cells.map(cellText).join("\t")}\n`;
  });
}

/** Undoes the renaming of blank nodes by the readers and by the writer of RDF/XML. */
function withOwnLabels(line, format) {
  if (format === "turtle" || format === "trig") return line.replace(/(?<=^| )_:n(?=\S+( |$))/g, "_:");
  const ownLabel = (label) =>
    label.replace(/-([0-9a-f]+)-/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  const renamed = format === "rdfxml" ? /(?<=^| )_:nb([\w-]+)(?= |$)/g : /(?<=^| )_:n([\w-]+)(?= |$)/g;
  return line.replace(renamed, (_, label) => `_:${ownLabel(label)}`);
}

/** All that each format may refuse. */
const REFUSALS = {
  turtle: /^Turtle has no way to write the IRI <.*\\u00(20|3C|3E)/s,
  trig: /^TriG has no way to write the IRI <.*\\u00(20|3C|3E)/s,
  rdfxml: /^RDF\/XML has no element name for the predicate|^a term holds U\+(00[01].|FFF[EF]), which XML cannot carry/,
  jsonld: /^JSON-LD has no way to write the IRI <[^:]*:\\u0020/,
};

describe.each(GRAPH_FORMATS)("$title", ({ name, quads: named }) => {
  async function expectRoundTrips(datasets, lineKind) {
    let survivors = 0;
    const property = fc.asyncProperty(datasets, async (dataset) => {
      const lines = linesOf(dataset, lineKind, named);
      let text;
      try {
        text = write(name, lineKind, lines.slice(0, 2).join(""), "", lines.slice(2).join(""));
      } catch (refusal) {
        return void expect(refusal.message).toMatch(REFUSALS[name] ?? /^$/);
      }
      const read = await statements(text, { name: "output", format: name });
      expect(read.map((line) => withOwnLabels(line, name)).sort()).toEqual(dataset.map(quadText).sort());
      survivors++;
    });
    await fc.assert(property, FUZZ_RUNS);
    expect(survivors).toBeGreaterThan(FUZZ_RUNS.numRuns / 4);
  }

  test.each(["cells", "nquads"])("reads back as it was written from %s", (lineKind) =>
    expectRoundTrips(fc.array(quadsOf(fewNodes, fewPredicates, fc.oneof(fewNodes, terms), named)), lineKind),
  );

  test.each([
    ["subject or graph", quadsOf(oddIris, fewPredicates, fewNodes, named)],
    ["predicate", quadsOf(fewNodes, oddIris, fc.oneof(fewNodes, fc.constant(literal("a"))), named)],
    ["object", quadsOf(fewNodes, fewPredicates, fc.oneof(oddIris, oddLiterals), named)],
  ])("keeps an awkward %s, or refuses it by name", (_, quad) => expectRoundTrips(fc.tuple(quad), "nquads"));
});

test("TriG shares graphs, subjects and predicates across pieces", () => {
  const text = write(
    "trig",
    "cells",
    `<e:s>\t<${RDF}type>\t<e:T>\t<e:g>\n`,
    "<e:s>\t<e:p>\t1\t<e:g>\n",
    "<e:s>\t<e:p>\t2\t<e:g>\n",
  );
  expect(text).toBe("<e:g> {\n<e:s> a <e:T> ;\n  <e:p> 1 ,\n    2 .\n}\n");
});

test.each([
  ["turtle", "<e:s> <e:p> <e:o> <e:g> .\n", "cannot name the graph <e:g>"],
  ["turtle", "<e:s> <e:p> 1 .\n<e:s> <e:p> <e:a\\u0020b> .\n", "Turtle has no way to write the IRI <e:a\\u0020b>"],
  ["rdfxml", "<e:s> <e:p/1> <e:o> .\n", "no element name for the predicate <e:p/1>"],
  ["rdfxml", `<e:s> <${RDF}li> <e:o> .\n`, "no element name"],
])("%s refuses %s", (format, line, message) => {
  expect(() => write(format, "nquads", line)).toThrow(message);
});
