import { tmpdir } from "node:os";
import { TartanError } from "@tartan/runtime/errors";
import { describe, expect, test, vi } from "vitest";
import { RDF, XSD } from "../../../term.ts";
import { statements } from "../../../test-support.ts";
import { DEFAULT_READ_LIMITS } from "../../limits.ts";
import { QuadSink } from "../quad-sink.ts";
import { JsonLdReader } from "./reader.ts";
import { JsonSplitter } from "./splitter.ts";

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
  ["", "line 1: the JSON is not valid: it is empty"],
  ['{"@id": "s", "e:p": 1}', "<s> is a relative IRI"],
  ['{"@id": 1, "e:p": 1}', "@id"],
  ['{"@id": "e:s", "e:p": {"@value": "a", "@language": "en_US"}}', "is not a language tag"],
  ['{"@context": {"p": {"@id": "e:p", "@container": "@language"}}, "p": {"en_GB": "a"}}', "is not a language tag"],
  ['{"name": "plain"}', "it is not JSON-LD"],
  ["[".repeat(2000), "nested more than 1000 deep"],
  [REMOTE, "the remote context https://e.org/context cannot be fetched"],
])("refusal %#", async (text, message) => {
  await expect(read(text)).rejects.toMatchObject({
    code: "invalid-argument",
    message: expect.stringContaining(message),
  });
});

test("leaves out a @direction, and keeps the text and its language", async () => {
  const values = ["a", { "@value": "b", "@direction": "ltr" }];
  const document = { "@context": { "@language": "ar", "@direction": "rtl" }, "@id": "e:s", "e:p": values };
  expect(await read(JSON.stringify(document))).toEqual(['<e:s> <e:p> "a"@ar', '<e:s> <e:p> "b"']);
});

test.each([
  ["9007199254740993", `"9007199254740993"^^<${XSD}integer>`],
  ["1e-7", `"1.0E-7"^^<${XSD}double>`],
  ["1e999", `"INF"^^<${XSD}double>`],
  [`{"@value": 12345, "@type": "${XSD}string"}`, '"12345"'],
  [`{"@value": "1.50", "@type": "${XSD}double"}`, `"1.50"^^<${XSD}double>`],
  ['{"@value": [9007199254740993], "@type": "@json"}', `"[9007199254740992]"^^<${RDF}JSON>`],
  ['{"@id": "a b"}', "<http://e.org:80/a\\u0020b>"],
])("keeps the value of %s", async (value, term) => {
  const found = await read(`{"@id": "e:s", "e:p": ${value}}`, { baseIri: "http://e.org:80/" });
  expect(found).toEqual([`<e:s> <e:p> ${term}`]);
});

test.each([
  ['"@context": {"@base": null}, "e:q": {"@id": "o"}', 1, "has <o>"],
  ['"_:q": 1', 1, "the property _:q is a blank node"],
  ['"e:p": "a"', 2, 'the key "e:p" is repeated'],
])("reports what the standard drops: %s", async (members, line, cause) => {
  const onSkippedLine = vi.fn();
  expect(await read(`{"@id": "e:s", "e:p": "a",\n${members}}`, { onSkippedLine })).toEqual(['<e:s> <e:p> "a"']);
  expect(onSkippedLine.mock.calls).toMatchObject([["a.json", { line, cause: expect.stringContaining(cause) }]]);
});

test("keeps apart two contexts that import the same one", async () => {
  const nodes = ["e:q", "e:r"].map((own) => ({
    "@context": { "@import": "https://e.org/c", own },
    "@id": "e:s",
    p: own,
    own,
  }));
  const found = await read(JSON.stringify(nodes), { fetchContext: async () => '{"@context": {"p": "e:p"}}' });
  expect(found.sort()).toEqual(['<e:s> <e:p> "e:q"', '<e:s> <e:p> "e:r"', '<e:s> <e:q> "e:q"', '<e:s> <e:r> "e:r"']);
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

  test("shares blank nodes between its pieces, and counts lines across them", async () => {
    const text = JSON.stringify(nodes, null, 1);
    const found = await read(text);
    expect(new Set(found.map((line) => line.split(" ")[0])).size).toBe(7);
    expect(new Set(found).size).toBe(600);
    await expect(read(`${text}\nx`)).rejects.toThrow(`line ${text.split("\n").length + 1}:`);
  });

  const context = { p: "e:p", id: "@id", note: "e:note" };
  const graph = nodes.slice(0, 120).map((node, n) => ({ id: `e:${n}`, p: node["e:p"][0] }));

  test.each([
    ["before its @context", { "@graph": graph, "@context": context }],
    ["before its @id", { "@context": context, "@graph": graph, "@id": "e:g" }],
    ["between other keys", { note: { note: "a" }, "@graph": graph, id: "e:g", "@context": [context] }],
    ["of an object with no name", { "@context": context, "@graph": graph, note: "a" }],
    ["before a key that means nothing", { "@context": context, "@graph": graph, version: 2 }],
    ["in an array", [1, 2].map((n) => ({ "@graph": graph, "@id": `e:g${n}`, "@context": context }))],
    [
      "that inherits the context of a type",
      {
        "@context": { T: { "@id": "e:T", "@context": { "@propagate": true, ...context } } },
        "@type": "T",
        "@graph": graph,
      },
    ],
    [
      "within another",
      { "@graph": [{ "@graph": graph, id: "e:g", "@context": { p: "e:q" } }, ...graph], "@context": context },
    ],
  ])("reads a @graph %s in pieces as it would whole", async (_, document) => {
    const text = JSON.stringify(document);
    const [whole, cut] = [await readInPieces(text, text.length), await readInPieces(text, 1000)];
    expect(whole.lines.length).toBeGreaterThanOrEqual(graph.length);
    expect(cut.lines).toEqual(whole.lines);
    expect([whole.held, cut.held > 1]).toEqual([0, true]);
  });

  test.each(['"e:3"', '"e:119"', '"e:g"'])("counts lines across a @graph, up to %s", async (id) => {
    const text = JSON.stringify({ "@graph": [{ "@graph": graph }, {}], "@id": "e:g" }, null, 1).replace(id, "oops");
    const line = text.split("oops")[0].split("\n").length;
    await expect(readInPieces(text, 1000)).rejects.toThrow(`line ${line}:`);
  });

  test("takes the context that follows a @graph of several megabytes", async () => {
    const large = Array.from({ length: 50 }, (_, n) => ({ id: `e:${n}`, p: "a", padding: "x".repeat(100_000) }));
    const found = await read(JSON.stringify({ "@graph": large, "@context": context }));
    expect(found.sort()).toEqual(large.map(({ id }) => `<${id}> <e:p> "a"`).sort());
  });

  test("refuses what it cannot read in pieces", async () => {
    await expect(readInPieces(`{"@graph": ${JSON.stringify(graph)}, "@graph": []}`, 1000)).rejects.toThrow("repeated");
  });
});

/** Gives sorted N-Quads, with blank nodes numbered as they first appear, and how many pieces were held back. */
async function readInPieces(text, wholeGraph) {
  const sink = new QuadSink(DEFAULT_READ_LIMITS.maxLiteralSize);
  const settings = { name: "a.json", limits: DEFAULT_READ_LIMITS, directory: tmpdir() };
  const reader = new JsonLdReader(sink, settings, new JsonSplitter(wholeGraph));
  let held = 0;
  try {
    for (const part of text.match(/.{1,999}/gs)) await reader.write(part);
    await reader.end();
    while (await reader.readHeld()) held++;
  } catch (caught) {
    throw new Error(`line ${reader.line}: ${caught.message}`);
  } finally {
    await reader.close();
  }
  const nquads = Buffer.from(sink.output.take()).toString();
  const labels = [...new Set(nquads.match(/_:\w+/g))];
  const lines = nquads
    .replace(/_:\w+/g, (label) => `_:${labels.indexOf(label)}`)
    .trim()
    .split("\n");
  return { lines: lines.sort(), held };
}
