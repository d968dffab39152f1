import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { GRAPH_FORMATS } from "../formats.ts";
import { blankNode, iri, RDF } from "../term.ts";
import { cellText, quadText, statements, terms } from "../test-support.ts";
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

// Few subjects, predicates and graphs, so that neighbours often share them. Readers rename the one blank node.
const nodes = fc.constantFrom(iri("http://e.org/a?b&c"), iri("e:b"), blankNode("0"));
const predicates = fc.constantFrom(`${RDF}type`, "http://e.org/1é-2", "e:p").map(iri);
const objects = fc.oneof(
  nodes,
  terms.filter(({ kind }) => kind !== "blank"),
);
const sorted = (lines) => lines.map((line) => line.replace(/_:n?b?0/g, "_:0")).sort();
// biome-ignore lint/suspicious/noControlCharactersInRegex: XML has no way to write these
const fitsXml = ({ value, datatype }) => !/[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/.test(value + datatype);

describe.each(GRAPH_FORMATS)("$title", ({ name, quads }) => {
  test.each(["cells", "nquads"])("reads back as it was written from %s", async (lineKind) => {
    const graph = quads ? fc.option(nodes, { nil: undefined, freq: 2 }) : fc.constant(undefined);
    const object = name === "rdfxml" ? objects.filter(fitsXml) : objects;
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.record({ subject: nodes, predicate: predicates, object, graph })),
        async (dataset) => {
          const lines = dataset.map((quad) =>
            lineKind === "nquads"
              ? `${quadText(quad)} .\n`
              : `${[quad.subject, quad.predicate, quad.object, ...(quads ? [quad.graph] : [])].map(cellText).join("\t")}\n`,
          );
          const text = write(name, lineKind, lines.slice(0, 2).join(""), "", lines.slice(2).join(""));
          expect(sorted(await statements(text, { name: "output", format: name }))).toEqual(
            sorted(dataset.map(quadText)),
          );
        },
      ),
    );
  });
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
  ["rdfxml", "<e:s> <e:p/1> <e:o> .\n", "no element name for the predicate <e:p/1>"],
  ["rdfxml", `<e:s> <${RDF}li> <e:o> .\n`, "no element name"],
])("%s refuses %s", (format, line, message) => {
  expect(() => write(format, "nquads", line)).toThrow(message);
});
