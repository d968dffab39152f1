import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { engineSettings } from "../settings.ts";
import { Inbox } from "./inbox.ts";
import { Outbox } from "./outbox.ts";

const batch = (id) => ({ length: 1, vectors: [undefined, Float64Array.of(id)] });

async function idsIn(inbox) {
  const ids = [];
  for await (const { vectors } of inbox.batches) ids.push(...vectors[1]);
  return ids;
}

test("the input ends only when every sender's count adds up, even if its last message came first", async () => {
  const inbox = new Inbox(2, 10);
  let hasEnded = false;
  const reading = idsIn(inbox).finally(() => {
    hasEnded = true;
  });
  await inbox.accept(batch(2), 2);
  await inbox.accept(undefined, 0);
  await setImmediate();
  expect(hasEnded).toBe(false);
  await inbox.accept(batch(1), undefined);
  expect(await reading).toEqual([2, 1]);
});

test("a sender runs out of credit while nobody reads, and goes on when the reader leaves", async () => {
  const inbox = new Inbox(1, 1);
  const settings = engineSettings({ batchSize: 1, queueSize: 1, directory: "" });
  const outbox = new Outbox((sent, total) => inbox.accept(sent, total), settings, expect.unreachable);
  const fullMessage = { length: 8, vectors: [undefined, new Float64Array(8)] };
  let sent = 0;
  const sending = (async () => {
    for (; sent < 100; sent++) await outbox.send(fullMessage);
    await outbox.end();
  })();
  await setImmediate();
  expect(sent).toBe(2);
  inbox.discard();
  await Promise.all([sending, inbox.closed]);
  expect(sent).toBe(100);
});
