import { expect, test } from "vitest";
import { RDF } from "../../term.ts";
import { statements } from "../../test-support.ts";

test("keeps labelled and unlabelled blank nodes apart", async () => {
  expect(await statements("_:g0_ <a:p> [], _:a.b .", { name: "a.ttl" })).toEqual([
    "_:ng0_ <a:p> _:g0_",
    "_:ng0_ <a:p> _:na.b",
  ]);
});

test("resolves against a base with no path, and keeps odd IRIs", async () => {
  const found = await statements("<s> <#p> <a:[1]%#a#b> .", { name: "a.n3", baseIri: "http://e.org" });
  expect(found).toEqual(["<http://e.org/s> <http://e.org#p> <a:[1]%#a#b>"]);
});

test.each([
  ['"x"@zh-Classical', '"x"@zh-classical'],
  ['"x"@version', '"x"@version'],
  ['"\\uD83D\\uDE00 \\\\uD83D"', '"😀 \\\\uD83D"'],
  ["<a:\\u007C\\U00000022\\u00e9>", "<a:\\u007C\\u0022é>"],
  [`"x"^^<${RDF}langString>`, `"x"^^<${RDF}langString>`],
])("reads %s as N-Triples does", async (written, term) => {
  for (const format of ["ntriples", "turtle"]) {
    expect(await statements(`<a:s> <a:p> ${written} .`, { name: "a", format })).toEqual([`<a:s> <a:p> ${term}`]);
  }
});

test.each([
  ["<a:s> <a:p> <a:b\\u0020c> .", "has an escaped space, < or >"],
  ["<a:s> <a:p> <a:b\\u00> .", "has an escape that is not valid"],
  ["<s> <a:p> 1 .", "<s> is a relative IRI and there is no base"],
  ["<a:s> x:p 1 .", 'Undefined prefix "x:"'],
  ["<a:s> <a:p> '\\uD800' .", "\\uD800"],
  ["<< <a:s> <a:p> 1 >> <a:p> 1 .", "RDF 1.2"],
  ["<a:s> <a:p> <<( <a:s> <a:p> 1 )>> .", "RDF 1.2"],
  ["<a:s> <a:p> 1 {| <a:p> 2 |} .", "RDF 1.2"],
  ["<a:s> <a:p> 1 ~ <a:r> .", "RDF 1.2"],
  ["<a:s> <a:p> 'a'@en--rtl .", "RDF 1.2"],
  ['VERSION "1.2"', "RDF 1.2"],
  ['@version "1.2" .', "RDF 1.2"],
  ["{ <a:s> <a:p> 1 } => { <a:s> <a:p> 2 } .", "Notation3"],
  ["?x <a:p> 1 .", "Notation3"],
  ["<a:s> = <a:o> .", "Notation3"],
  ["<a:g> { <a:s> <a:p> 1 }", "need the format trig"],
  ["<a:s> <a:p> <a:o>", "expected a '.', ';' or ',' after the object"],
  ["<a:s> <a:p> [ <a:p> 1 2 ] .", "expected a ']', ';' or ',' after the object"],
  ["<a:s> <a:p> <a:b c> .", "the IRI <a:b has no closing '>', or holds a space"],
  ['<a:s> <a:p> "abc .\n<a:s> <a:p> 1 .', 'the string "abc is not closed'],
  ["<a:s> <a:p>", "the end of the file"],
])("refuses %s", async (text, cause) => {
  const reading = statements(`<a:s> <a:p> 0 .\n${text}`, { name: "a.n3" });
  await expect(reading).rejects.toThrow("a.n3, line 2: ");
  await expect(reading).rejects.toThrow(cause);
});
