import { TartanError } from "@tartan/runtime/errors";
import { describe, expect, test, vi } from "vitest";
import { RDF, XSD } from "../../term.ts";
import { statements } from "../../test-support.ts";
import { JsonSplitter } from "./json-splitter.ts";

const read = (text, options = {}) => statements(text, { name: "a.json", ...options });
const REMOTE = '{"@context": "https://e.org/context", "@id": "e:s", "p": "a"}';

test("takes keys in any order, and keeps IRIs that RFC 3987 refuses", async () => {
  const text = '{"p": {"@id": "e:[1]#a#b"}, "@id": "_:a b", "@context": {"p": "e:p"}}';
  expect(await read(text)).toEqual(["_:na-20-b <e:p> <e:[1]#a#b>"]);
});

test.each(["@type", "type", "kind"])("applies the context of a type that comes last, under %s", async (key) => {
  const context = { type: "@type", kind: "@type", T: { "@id": "e:T", "@context": { p: "e:p" } } };
  const found = await read(JSON.stringify({ "@id": "e:s", 1: 1, p: "a", [key]: "T", "@context": context }));
  expect(found.sort()).toEqual(['<e:s> <e:p> "a"', `<e:s> <${RDF}type> <e:T>`]);
});

test("reads lists, reverse keys, maps, native values and JSON literals", async () => {
  const document = {
    list: ["a"],
    by: { "@id": "e:r" },
    name: { EN: "n" },
    "e:n": [1, 1.5, { "@value": "é", "@type": "e:t" }],
    json: { b: [], "@type": 1, a: null },
    "@id": "e:s",
    "@context": {
      list: { "@id": "e:list", "@container": "@list" },
      by: { "@reverse": "e:by" },
      name: { "@id": "e:name", "@container": "@language" },
      json: { "@id": "e:json", "@type": "@json" },
    },
  };
  expect((await read(JSON.stringify(document))).map((line) => line.replace(/_:\w+/, "_:")).sort()).toEqual([
    "<e:r> <e:by> <e:s>",
    `<e:s> <e:json> "{\\"@type\\":1,\\"a\\":null,\\"b\\":[]}"^^<${RDF}JSON>`,
    "<e:s> <e:list> _:",
    `<e:s> <e:n> "1"^^<${XSD}integer>`,
    `<e:s> <e:n> "1.5E0"^^<${XSD}double>`,
    '<e:s> <e:n> "é"^^<e:t>',
    '<e:s> <e:name> "n"@en',
    `_: <${RDF}first> "a"`,
    `_: <${RDF}rest> <${RDF}nil>`,
  ]);
});

test.each([
  ['{"@id": "e:s",\n"e:p": oops\n}', "line 2: the JSON is not valid: Unexpected token 'o'"],
  ['{"@id": "e:s"\n"e:p": 1\n}', "line 2: the JSON is not valid: Expected ','"],
  ['[{"@id": "e:s",\n"e:p": [', "line 2: the JSON is not valid: it is cut short"],
  ['{"@id": "s", "e:p": 1}', "<s> is a relative IRI"],
  ['{"@id": 1, "e:p": 1}', "@id"],
  ['{"name": "plain"}', "it is not JSON-LD"],
  ["[".repeat(2000), "nested more than 1000 deep"],
  [REMOTE, "the remote context https://e.org/context cannot be fetched"],
])("refusal %#", async (text, message) => {
  await expect(read(text)).rejects.toMatchObject({
    code: "invalid-argument",
    message: expect.stringContaining(message),
  });
});

test("fetches a remote context once, through the caller", async () => {
  const fetchContext = vi.fn(async () => '{"@context": {"p": "e:p"}}');
  expect(await read(`[${REMOTE}, ${REMOTE}]`, { fetchContext })).toEqual(['<e:s> <e:p> "a"', '<e:s> <e:p> "a"']);
  expect(fetchContext.mock.calls).toEqual([["https://e.org/context"]]);
});

test("keeps the code of a refused fetch", async () => {
  const fetchContext = () => Promise.reject(new TartanError("permission-denied", "not allowed"));
  await expect(read(REMOTE, { fetchContext })).rejects.toMatchObject({ code: "permission-denied" });
});

describe("a large document", () => {
  const nodes = Array.from({ length: 300 }, (_, n) => ({
    "@id": `_:${n % 7}`,
    "e:p": [`${n}${'],"\\'.repeat(200)}`, {}],
  }));
  const split = (value) => {
    const splitter = new JsonSplitter(1000);
    const pieces = JSON.stringify(value)
      .match(/.{1,999}/g)
      .flatMap((text) => [...splitter.write(text)]);
    return [...pieces, splitter.rest].map(({ text }) => JSON.parse(text));
  };

  test("shares blank nodes between its pieces, and counts lines across them", async () => {
    const text = JSON.stringify(nodes, null, 1);
    const found = await read(text);
    expect(new Set(found.map((line) => line.split(" ")[0])).size).toBe(7);
    expect(new Set(found).size).toBe(600);
    await expect(read(`${text}\nx`)).rejects.toThrow(`line ${text.split("\n").length + 1}:`);
  });

  test("is cut within @graph, each piece with the context and the graph's name", () => {
    const pieces = split([{ "@context": { a: "e:a" }, "@id": "e:g", "@graph": nodes }]);
    expect(pieces.length).toBeGreaterThan(3);
    expect(pieces.flatMap(([graph]) => graph["@graph"])).toEqual(nodes);
    for (const [graph] of pieces) expect(graph).toMatchObject({ "@context": { a: "e:a" }, "@id": "e:g" });
  });

  test("is not cut where that would change its meaning", () => {
    expect(split({ "e:p": nodes })).toHaveLength(1);
    expect(split({ "e:p": {}, "@graph": nodes })).toHaveLength(1);
    expect(() => split({ "@graph": nodes, "@id": "e:g" })).toThrow("@graph must be the last key");
  });
});
