import { afterAll, beforeAll, expect, it } from "vitest";
import { type StoreOptions, startStore, type TestStore, workerTasks } from "../support/index.ts";
import { check, type Rig } from "./checks.ts";
import { ENTAILMENT_MANIFEST, EXEMPTIONS } from "./exemptions.ts";
import { Gateway } from "./gateway.ts";
import type { W3cTest } from "./manifests.ts";
import { OtherHosts } from "./other-hosts.ts";

/** Declares the tests against one new store. */
export function runSuite(tests: readonly W3cTest[], options: StoreOptions): void {
  let store: TestStore;
  let rig: Rig;

  beforeAll(async () => {
    const hosts = await OtherHosts.start();
    store = await startStore({ ...options, allowHost: [hosts.host] });
    rig = { gateway: new Gateway(store.url), hosts };
  });

  afterAll(async () => {
    await store?.stop();
    rig?.hosts.stop();
  });

  for (const test of tests.filter(({ manifest }) => manifest !== ENTAILMENT_MANIFEST)) {
    if (!EXEMPTIONS.has(test.id)) it(test.id, () => check(test, rig));
    else
      it(`${test.id} is exempt, and gets another answer`, () =>
        expect(check(test, rig)).rejects.toThrow(/deeply equal/));
  }
  if (options.threads)
    it("gave workers parts of stages, and whole ones", async () =>
      expect(Object.values(await workerTasks(store))).not.toContain(0));
}
