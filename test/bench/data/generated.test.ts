import { readFileSync } from "node:fs";
import { ChunkScanner } from "@tartan/rdf/read";
import { expect, test } from "vitest";
import { temporaryFolder } from "../../support/paths.ts";
import { GENERATORS, generatedDataset } from "./generated.ts";

function generate(family, size) {
  const { files, triples } = generatedDataset(family, size, temporaryFolder());
  return { triples, text: files.map((file) => readFileSync(file, "utf8")).join("") };
}

test.each(Object.keys(GENERATORS))(
  "%s gives the same valid, distinct triples each time, about as many as asked",
  (family) => {
    const { triples, text } = generate(family, 100_000);
    expect([
      ...new ChunkScanner({ quads: false, maxLiteralSize: 1 << 20 }).scan({ bytes: Buffer.from(text) }),
    ]).toMatchObject([{ count: triples, fault: undefined }]);
    expect(new Set(text.trimEnd().split("\n")).size).toBe(triples);
    expect(Math.abs(triples - 100_000)).toBeLessThan(8000);
    expect(generate(family, 100_000).text === text).toBe(true);
  },
);

test("watdiv has thousands of predicate sets", () => {
  const predicates = new Map();
  for (const [, subject, predicate] of generate("watdiv", 200_000).text.matchAll(/^(\S+) (\S+)/gm)) {
    predicates.set(subject, (predicates.get(subject) ?? new Set()).add(predicate));
  }
  expect(new Set([...predicates.values()].map((set) => [...set].join())).size).toBeGreaterThan(2000);
});
