import { getEventListeners, once } from "node:events";
import { expect, test } from "vitest";
import { createContext, deriveContext } from "./context.ts";
import { TartanError } from "./errors.ts";

test("cancellation flows from parent to child, and not back", () => {
  const parent = createContext({ queryId: "q" });
  const [first, second] = [deriveContext(parent), deriveContext(parent)];
  first.cancel();
  expect(parent.signal.aborted).toBe(false);
  parent.cancel(new TartanError("overloaded", "shed"));
  expect(second).toMatchObject({ queryId: "q", signal: { reason: { code: "overloaded" } } });
  expect(deriveContext(parent).signal.reason.message).toBe("shed");
});

test("a child may shorten its parent's deadline but not extend it", async () => {
  const parent = createContext({ timeout: 600_000 });
  expect(deriveContext(parent, { timeout: 900_000 }).deadline).toBe(parent.deadline);
  const child = deriveContext(parent, { timeout: 1 });
  await once(child.signal, "abort");
  expect(child.signal.reason.code).toBe("deadline-exceeded");
  parent.cancel();
});

test("a released child leaves nothing behind on a long-lived parent", () => {
  const { signal } = new AbortController();
  deriveContext({ signal, queryId: "q" }).release();
  expect(getEventListeners(signal, "abort")).toEqual([]);
});
