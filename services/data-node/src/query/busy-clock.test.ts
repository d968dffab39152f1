import { expect, test } from "vitest";
import { BusyShare } from "./busy-clock.ts";

test("a row is as busy as its threads are on average, or as its first thread if that is more", () => {
  const share = new BusyShare(4);
  expect(share.after(10, 30)).toBe(10);
  expect(share.after(12, 48)).toBe(15);
  expect(share.after(21, 49)).toBe(24);
});
