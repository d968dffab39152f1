import { expect, test } from "vitest";
import { AsyncQueue } from "./async-queue.ts";

const settled = (promise) => Promise.race([promise, new Promise((resolve) => setImmediate(resolve, "pending"))]);

test("a producer waits while the queue is over its capacity", async () => {
  const queue = new AsyncQueue(1);
  expect(await queue.push("a")).toBe(true);
  const second = queue.push("b");
  expect(await settled(second)).toBe("pending");
  expect((await queue.next()).value).toBe("a");
  expect(await second).toBe(true);
});

test("`end` delivers what is queued before its error, and `fail` drops it", async () => {
  const [ended, failed] = [new AsyncQueue(0), new AsyncQueue(0)];
  const pushes = [ended.push("kept"), failed.push("dropped")];
  ended.end(new Error("late"));
  failed.fail(new Error("now"));
  expect((await ended.next()).value).toBe("kept");
  await expect(ended.next()).rejects.toThrow("late");
  await expect(failed.next()).rejects.toThrow("now");
  expect(await Promise.all(pushes)).toEqual([true, false]);
});

test("waiting consumers hear of the end", async () => {
  const queue = new AsyncQueue(1);
  const waiting = [queue.next(), queue.next()];
  await queue.push("only");
  queue.end();
  expect((await Promise.all(waiting)).map(({ done }) => done)).toEqual([false, true]);
});

test("a consumer that leaves releases the producers", async () => {
  const queue = new AsyncQueue(0);
  const pushes = [queue.push(1), queue.push(2)];
  for await (const _ of queue) break;
  expect(await Promise.all([...pushes, queue.push(3)])).toEqual([true, false, false]);
});
