import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { GRAPH_FORMATS } from "@tartan/rdf";
import { createGraphWriter } from "@tartan/rdf/write";
import { afterAll, beforeAll, expect, test } from "vitest";
import { describeWithShared, startStore, tartan } from "../support/index.ts";

describeWithShared("files that were once misread", "cases/files", (folder) => {
  let store;
  beforeAll(async () => {
    store = await startStore();
  });
  afterAll(() => store.stop());

  const exported = () => buffer(store.client.export());

  async function expectHeld({ quads, ask }) {
    expect((await exported()).toString().split("\n")).toHaveLength(quads + 1);
    expect(await store.client.ask(`PREFIX : <http://example.org/> ASK { ${ask} }`)).toBe(true);
  }

  test.each(JSON.parse(readFileSync(join(folder, "expected.json"), "utf8")))("$file", async (expected) => {
    const { file, flags = [], refused } = expected;
    await store.client.update("DROP ALL");
    const { status, stderr } = await tartan(["load", join(folder, file), ...flags, "--endpoint", store.grpcEndpoint]);
    if (expected.quads === undefined || (refused !== undefined && status !== 0)) {
      expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining(refused) });
      expect(await exported()).toHaveLength(0);
      return;
    }
    expect(status, stderr).toBe(0);
    await expectHeld(expected);

    const nquads = await exported();
    for (const { name: format } of GRAPH_FORMATS) {
      const writer = createGraphWriter(format, "nquads");
      let data;
      try {
        data = Buffer.concat([writer.begin(), writer.write(nquads), writer.end()]);
      } catch (refusal) {
        expect(refusal.message).toMatch(/cannot name the graph|^(Turtle|TriG) has no way to write the IRI .*\\u0020/);
        continue;
      }
      await store.client.update("DROP ALL");
      await store.client.load({ data, format });
      await expectHeld(expected);
    }
  });
});
