import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { describeWithShared, startStore, type TestStore } from "../support/index.ts";
import { MEDIA_TYPES } from "./documents.ts";
import { Gateway, succeeded } from "./gateway.ts";

describeWithShared("the Brick buildings after their update", "data/brick", (folder) => {
  const read = (...path: string[]) => readFileSync(join(folder, ...path));
  const [, ...expected] = String(read("expected-rows.tsv"))
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));

  describe.each([1, 3])("with --columns %i", (columns) => {
    let store: TestStore;
    let gateway: Gateway;

    beforeAll(async () => {
      store = await startStore({ columns });
      gateway = new Gateway(store.url);
      for (const name of readdirSync(folder).filter((file) => file.endsWith(".ttl.gz"))) {
        const document = { iri: `http://example.org/${name}`, mediaType: MEDIA_TYPES.ttl, bytes: read(name) };
        succeeded(await gateway.load({ document }));
      }
      succeeded(await gateway.update(String(read("add-inverses.ru"))));
    });

    afterAll(() => store?.stop());

    it.each(expected)("%s has %s solutions", async (name, count) => {
      const { bytes } = succeeded(await gateway.query(String(read("queries", name)), MEDIA_TYPES.srj));
      expect(JSON.parse(String(bytes)).results.bindings).toHaveLength(Number(count));
    });
  });
});
