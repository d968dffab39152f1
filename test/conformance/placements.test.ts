import { PLACEMENTS } from "@tartan/placement";
import { describe } from "vitest";
import { describeWithShared } from "../support/index.ts";
import { readTests } from "./manifests.ts";
import { runSuite } from "./run-suite.ts";

describeWithShared("the W3C query tests under each placement", "w3c", (folder) => {
  const tests = readTests(folder).filter((test) => test.type === "QueryEvaluationTest");
  // `hash` is what w3c.test.ts runs on.
  for (const placement of PLACEMENTS.filter((name) => name !== "hash")) {
    describe(placement, () => runSuite(tests, { columns: 3, placement }));
  }
});
