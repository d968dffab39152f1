import { expect, test } from "vitest";
import { createContext } from "./context.ts";
import { nextSlice, sliceUsedUp } from "./time-slice.ts";

test("endless tasks take turns, let timers fire, and stop when cancelled", async () => {
  const context = createContext();
  const order = [];
  async function spin(name) {
    for (;;) {
      if (!sliceUsedUp()) continue;
      await nextSlice(context.signal);
      if (order.push(name) === 6) setTimeout(() => context.cancel());
    }
  }
  const outcomes = await Promise.allSettled([spin("a"), spin("b")]);
  expect(order.slice(0, 6).join("")).toBe("ababab");
  expect(outcomes.map(({ reason }) => reason.code)).toEqual(["cancelled", "cancelled"]);
});
