import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import fc from "fast-check";
import { Parser } from "n3";
import { isomorphic } from "rdf-isomorphic";
import { expect, test } from "vitest";
import { FUZZ_RUNS } from "../../../test-support.ts";
import { DEFAULT_READ_LIMITS } from "../../limits.ts";
import { QuadSink } from "../quad-sink.ts";
import { documents } from "./documents.fixture.ts";
import { JsonLdReader } from "./reader.ts";
import { JsonSplitter } from "./splitter.ts";

const BASE = "http://base.org/x/y/z?q";

// A copy of its own, without the repairs that the reader has made to the one that it uses.
const require = createRequire(import.meta.url);
for (const path of Object.keys(require.cache)) if (path.includes("/jsonld/")) delete require.cache[path];
const reference = require("jsonld");

const quadsOf = (nquads) => new Parser({ format: "N-Quads" }).parse([...new Set(nquads.split("\n"))].join("\n"));

async function read(text, splitter) {
  const sink = new QuadSink(DEFAULT_READ_LIMITS.maxLiteralSize);
  const settings = { name: "a.jsonld", baseIri: BASE, limits: DEFAULT_READ_LIMITS, directory: tmpdir() };
  const reader = new JsonLdReader(sink, settings, splitter);
  try {
    await reader.write(text);
    await reader.end();
    while (await reader.readHeld());
  } finally {
    await reader.close();
  }
  return sink.output.take().toString();
}

test("generated documents mean what they do to the reference processor, whole and cut at every node", async () => {
  let quads = 0;
  const property = fc.asyncProperty(documents, async (document) => {
    const text = JSON.stringify(document);
    const expanded = await reference.expand(JSON.parse(text), { base: BASE }).catch(() => undefined);
    if (expanded === undefined) return void (await expect(read(text)).rejects.toThrow("Invalid JSON-LD"));
    // Only the reference minds that a node has two indexes, which state nothing.
    const withoutIndexes = JSON.parse(JSON.stringify(expanded, (key, value) => (key === "@index" ? undefined : value)));
    const expected = await reference.toRDF(withoutIndexes, { skipExpansion: true, format: "application/n-quads" });
    for (const splitter of [new JsonSplitter(), new JsonSplitter(1, 1)]) {
      const found = await read(text, splitter);
      expect(isomorphic(quadsOf(found), quadsOf(expected)), `found\n${found}\nexpected\n${expected}`).toBe(true);
    }
    quads += quadsOf(expected).length;
  });
  await fc.assert(property, FUZZ_RUNS);
  expect(quads).toBeGreaterThan(5 * FUZZ_RUNS.numRuns);
});
