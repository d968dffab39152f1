import { expect, test } from "vitest";
import { Turns } from "./turns.ts";

test("turns go in order of arrival, and only a turn that is given up admits another", () => {
  const admitted = [];
  const [first, second, third, fourth, fifth] = [1, 2, 3, 4, 5].map((n) => ({ admit: () => admitted.push(n) }));
  const turns = new Turns(1, 3);
  expect([first, second, third, fourth].map((waiter) => turns.enter(waiter))).toEqual([true, false, false, false]);
  expect(() => turns.enter(fifth)).toThrow("--max-queued-queries");

  for (const waiter of [fifth, second]) turns.leave(waiter);
  expect(admitted).toEqual([]);
  for (const waiter of [first, first]) turns.leave(waiter);
  expect(admitted).toEqual([3]);
  expect([turns.running, turns.waiting]).toEqual([1, 1]);
});
