import { expect } from "vitest";
import type { Rig } from "./checks.ts";
import { expectSameLines } from "./comparison.ts";
import { readDataset } from "./documents.ts";
import type { W3cTest } from "./manifests.ts";

/** A test that only calls a file good gives no result, so the store must hold what a library reads from it. */
export async function checkGoodRdf({ entry, open }: W3cTest, { gateway }: Rig): Promise<void> {
  const document = open(entry.one("mf:action").value);
  const result = entry.optional("mf:result");
  await gateway.hold([{ document }]);
  expectSameLines(await gateway.dataset(), await readDataset(result ? open(result.value) : document));
}

export async function checkBadRdf({ entry, open }: W3cTest, { gateway }: Rig): Promise<void> {
  await gateway.hold([]);
  const reply = await gateway.load({ document: open(entry.one("mf:action").value) });
  expect(reply.status, reply.bytes.toString()).toBe(400);
  expect(await gateway.dataset()).toEqual([]);
}
