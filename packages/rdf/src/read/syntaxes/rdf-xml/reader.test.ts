import { expect, test } from "vitest";
import { RDF } from "../../../term.ts";
import { statements } from "../../../test-support.ts";

const NAMESPACES = `xmlns:rdf="${RDF}" xmlns:e="e:"`;
const document = (properties, entities = "") =>
  `<!DOCTYPE rdf:RDF [${entities}]><rdf:RDF ${NAMESPACES}><rdf:Description rdf:about="e:s">\n${properties}</rdf:Description></rdf:RDF>`;
const read = (text, baseIri) => statements(text, { name: "a.rdf", baseIri });

test.each([
  ["text split by comments and CDATA", "<e:p>a<!-- -->b<![CDATA[<]]>c</e:p>", ['<e:s> <e:p> "ab<c"']],
  ["xml:base on a property", '<e:p rdf:resource="o" xml:base="http://h/a/b"/>', ["<e:s> <e:p> <http://h/a/o>"]],
  ["xml:lang after an attribute", '<e:p e:q="a" xml:lang="EN"/>', ["<e:s> <e:p> _:g1", '_:g1 <e:q> "a"@en']],
  ["rdf:type on a property", '<e:p rdf:type="e:T"/>', ["<e:s> <e:p> _:g1", `_:g1 <${RDF}type> <e:T>`]],
  ["rdf:nodeID after an attribute", '<e:p e:q="a" rdf:nodeID="x."/>', ["<e:s> <e:p> _:nx-2e-", '_:nx-2e- <e:q> "a"']],
  ["attributes without a prefix", '<e:p resource="e:o"/>', ["<e:s> <e:p> <e:o>"]],
  ["an IRI that RFC 3987 refuses", '<e:p rdf:resource="e:a b[1]#c#d"/>', ["<e:s> <e:p> <e:a\\u0020b[1]#c#d>"]],
  [
    "an XML literal",
    `<e:p rdf:parseType="Literal">&lt;<e:b z='"' a="1"><e:c/></e:b><!--x--></e:p>`,
    [`<e:s> <e:p> "&lt;<e:b xmlns:e=\\"e:\\" a=\\"1\\" z=\\"&quot;\\"><e:c></e:c></e:b><!--x-->"^^<${RDF}XMLLiteral>`],
  ],
])("reads %s", async (_, properties, expected) => {
  expect(await read(document(properties))).toEqual(expected);
});

test("reads a node element at the root", async () => {
  expect(await read(`<e:T ${NAMESPACES} rdf:about="e:s" e:p="a"/>`)).toEqual([
    `<e:s> <${RDF}type> <e:T>`,
    '<e:s> <e:p> "a"',
  ]);
});

test("reifies only the statement that has the rdf:ID", async () => {
  const found = await read(document('<e:p rdf:ID="r"><e:T rdf:about="e:o" e:q="a"/></e:p>'), "http://h/");
  expect(found.filter((line) => line.includes("#object>"))).toEqual([`<http://h/#r> <${RDF}object> <e:o>`]);
});

test("expands entities within entities", async () => {
  const entities = `<!-- <!ENTITY a "old"> --><!ENTITY a "e:&#97;"><!ENTITY b "&a;'&amp;">`;
  expect(await read(document('<e:p rdf:resource="&b;"/>', entities))).toEqual(["<e:s> <e:p> <e:a'&>"]);
});

const doubling = Array.from({ length: 30 }, (_, n) => `<!ENTITY a${n + 1} "&a${n};&a${n};">`).join("");

test.each([
  [document("<e:p>&a30;</e:p>", `<!ENTITY a0 "${"x".repeat(1000)}">${doubling}`), "raise --max-entity-expansion"],
  [document("<e:p>&a;</e:p>", '<!ENTITY a "&a;">'), "refers to itself"],
  [document("<e:p>&a;</e:p>", '<!ENTITY a SYSTEM "other.xml">'), "is external"],
  [document("<e:p>a</e:p>").slice(0, -10), "unclosed tag"],
  [document("<e:p>a</e:q>"), "not well-formed"],
  [document("stray"), "text is not allowed here: stray"],
  [document("<e:p><e:A/><e:B/></e:p>"), "more than one value"],
  [document('<e:p IRI="#a"/>'), "the attribute IRI has no namespace"],
  [document('<e:p rdf:resource="o"/>'), "there is no base"],
  [document('<e:p xml:lang="en_GB">a</e:p>'), "en_gb is not a language tag"],
  [document('<e:p rdf:parseType="Triple"/>'), "RDF 1.2"],
])("refusal %#", async (text, cause) => {
  await expect(read(text)).rejects.toThrow("a.rdf, line 2: ");
  await expect(read(text)).rejects.toThrow(cause);
});
