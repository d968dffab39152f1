import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { asAbortSignal, OwnedSignal } from "./signal.ts";

test("each listener that is still there hears of the first abort, once", () => {
  const signal = new OwnedSignal();
  const heard = [];
  const removed = () => heard.push("removed");
  signal.addEventListener("abort", () => {
    heard.push(signal.reason);
    signal.removeEventListener("abort", removed);
    signal.addEventListener("abort", () => heard.push("late"));
  });
  signal.addEventListener("abort", removed);
  signal.abort("first");
  signal.abort("second");
  expect(heard).toEqual(["first"]);
  expect(() => signal.throwIfAborted()).toThrow("first");
});

test("Node's functions stop on it, whether it aborts before or after they begin", async () => {
  const [before, after] = [new OwnedSignal(), new OwnedSignal()];
  before.abort("early");
  const waits = [before, after].map((signal) => sleep(60_000, 0, { signal: asAbortSignal(signal) }));
  after.abort("late");
  expect(await Promise.all(waits.map((wait) => wait.catch(({ cause }) => cause)))).toEqual(["early", "late"]);
});
