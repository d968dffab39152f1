import { PLACEMENTS } from "@tartan/placement";
import { describe } from "vitest";
import { describeWithShared } from "../support/index.ts";
import { readTests } from "./manifests.ts";
import { runSuite } from "./run-suite.ts";

/** `hash` is what w3c.test.ts runs on. */
const OTHERS = PLACEMENTS.filter((name) => name !== "hash");

/** `make conformance` runs every test under every placement. Otherwise the manifests are dealt out among them. */
const FULL = process.env.TARTAN_CONFORMANCE === "full";

describeWithShared("the W3C query tests under each placement", "w3c", (folder) => {
  const tests = readTests(folder).filter((test) => test.type === "QueryEvaluationTest");
  const manifests = [...new Set(tests.map((test) => test.manifest))];
  for (const [turn, placement] of OTHERS.entries()) {
    const dealt = tests.filter((test) => FULL || manifests.indexOf(test.manifest) % OTHERS.length === turn);
    describe(placement, () => runSuite(dealt, { columns: 3, placement }));
  }
});
