import { expect, it } from "vitest";
import { CachePool, ClockCache } from "./clock-cache.ts";

function fill(cache: ClockCache, count: number) {
  return Array.from({ length: count }, () => {
    const resident = { isUsed: false, isHeld: true, evict: () => Object.assign(resident, { isHeld: false }) };
    cache.add(resident, 10);
    return resident;
  });
}

it("lends a cache all of its pool, and takes back first what has not been used", () => {
  const pool = new CachePool();
  const [blocks, pages] = [new ClockCache(10, pool), new ClockCache(30, pool)];
  const held = fill(blocks, 4);
  expect([blocks.bytes, pages.bytes]).toEqual([40, 0]);
  held[0].isUsed = true;
  fill(pages, 2);
  expect(held.map(({ isHeld }) => isHeld)).toEqual([true, false, false, true]);
  expect([blocks.bytes, pages.bytes]).toEqual([20, 20]);
});

it("gives up what it lends, and gets back what the borrower has stopped using", () => {
  const [lender, borrower] = [new ClockCache(1000), new ClockCache(400)];
  fill(lender, 100);
  const hot = fill(borrower, 40).slice(0, 10);
  lender.pool.lend(borrower.bytes);
  expect(lender.bytes).toBe(600);
  lender.pool.onRound = (share) => {
    for (const resident of hot) resident.isUsed = true;
    borrower.pool.age(share);
  };
  fill(lender, 100);
  lender.pool.lend(borrower.bytes);
  fill(lender, 100);
  expect([lender.bytes, borrower.bytes]).toEqual([900, 100]);
});
