import { expect, test } from "vitest";
import { RDF } from "../term.ts";
import { statements } from "../test-support.ts";

const OWL = "http://www.w3.org/2002/07/owl#";

test.each([
  ["OWL/XML", "a.owl", `<?xml version="1.0"?>\n<Ontology xmlns="${OWL}" xmlns:rdf="${RDF}" ontologyIRI="e:o"/>`],
  [
    "OWL/XML",
    "a.owl",
    `<!DOCTYPE Ontology [<!ENTITY a "b">]><o:Ontology xmlns:o="${OWL}"><!-- <a> --><o:Import>e:o</o:Import></o:Ontology>`,
  ],
  ["OWL Functional Syntax", "a.owl", "# note\nPrefix(:=<e:>)\nOntology(<e:o>)"],
  ["OWL Manchester Syntax", "a.omn", "Prefix: : <e:>\nOntology: <e:o>"],
  ["OBO", "a.obo", "format-version: 1.2\n"],
  ["TriX", "a.xml", '<TriX xmlns="http://www.w3.org/2004/03/trix/trix-1/"><graph/></TriX>'],
  ["RDF/JSON", "a.json", '{"e:s": {"e:p": [{"value": "x", "type": "literal"}]}}'],
  ["HDT", "a.hdt", Buffer.from("$HDT\x01<http://purl.org/HDT/hdt#HDTv1>\0\0\xff", "latin1")],
  ["HTML", "a.ttl", "<!DOCTYPE html>\n<title>Not found</title>"],
  ["HTML", "a.rdf", "<html><head></head></html>"],
  ["SVG", "a.xml", `<svg xmlns="http://www.w3.org/2000/svg" xmlns:rdf="${RDF}"><g><path/></g></svg>`],
  ["a SPARQL result", "a.xml", '<sparql xmlns="http://www.w3.org/2005/sparql-results#"><head/></sparql>'],
  ["a SPARQL result", "a.json", '{"head": {"vars": ["a"]}, "results": {"bindings": []}}'],
])("refuses %s by its name, whatever it is called", async (title, name, content) => {
  for (const options of [{ name }, { name: "-" }, { name, format: "rdfxml" }, { name, format: "jsonld" }]) {
    await expect(statements(content, options)).rejects.toMatchObject({
      code: "unsupported-media-type",
      message: expect.stringContaining(`it is ${title}, which`),
    });
  }
});

test.each([
  ["a.owl", `<o:Ontology xmlns:o="${OWL}" xmlns:rdf="${RDF}" rdf:about="e:o"/>`],
  ["a.ttl", "<html> <title> <body> ."],
  ["a.ttl", "PREFIX Ontology: <e:>\nOntology: a Ontology:b ."],
  ["a.json", '{"e:s": {"e:p": [{"type": "uri"}]}, "@context": {"e:p": null}}'],
])("does not take %s for one: %s", async (name, text) => {
  expect(await statements(text, { name, baseIri: "http://e.org/" })).toHaveLength(1);
});

test("reads XML with no sign of RDF only if something says that it is RDF", async () => {
  const text = '<feed xmlns="http://www.w3.org/2005/Atom"><title>a</title></feed>';
  for (const options of [{ name: "a.xml" }, { name: "-" }, { name: "a", format: "application/xml" }]) {
    await expect(statements(text, options)).rejects.toThrow("its root <feed> is not RDF");
  }
  expect(await statements(text, { name: "a.rdf" })).toHaveLength(2);
  expect(await statements(text, { name: "a.xml", format: "rdfxml" })).toHaveLength(2);
});
