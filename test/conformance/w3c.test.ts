import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { describeWithShared, THREADED } from "../support/index.ts";
import { EXEMPTIONS } from "./exemptions.ts";
import { readTests } from "./manifests.ts";
import { runSuite } from "./run-suite.ts";

/** No root includes these: the first lacks its query files, and the second is prose that a newer manifest replaces. */
const UNREACHED = ["sparql/sparql10/open-world/sameTerm-manifest.ttl", "sparql/sparql11/http-rdf-update/manifest.ttl"];

describeWithShared("the W3C suites", "w3c", (folder) => {
  const tests = readTests(folder);

  it("are read in full", () => {
    const listed = readFileSync(join(folder, "COUNTS.tsv"), "utf8")
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split("\t"))
      .filter(([, manifest]) => !UNREACHED.includes(manifest))
      .map(([, manifest, type, entries]) => [`${manifest} ${type}`, Number(entries)]);
    const read: Record<string, number> = {};
    for (const { manifest, type } of tests) read[`${manifest} ${type}`] = (read[`${manifest} ${type}`] ?? 0) + 1;
    expect(read).toEqual(Object.fromEntries(listed));
  });

  it("hold every exempt test", () => {
    expect(tests.map((test) => test.id)).toEqual(expect.arrayContaining([...EXEMPTIONS.keys()]));
  });

  describe("on 1 column", () => runSuite(tests, { columns: 1 }));
  describe("on 3 columns", () => runSuite(tests, { columns: 3 }));
  const evaluations = tests.filter(({ type }) => type === "QueryEvaluationTest" || type === "UpdateEvaluationTest");
  describe("on 2 threads", () => runSuite(evaluations, THREADED));
});
