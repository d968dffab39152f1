import { expect, test } from "vitest";
import { firstWithinBound, leastLoaded, preferences } from "./pick-row.ts";

const sessions = Array.from({ length: 4000 }, (_, n) => `user-${n}`);
const idle = (...rows: number[]) => rows.map((row) => ({ row, load: 0 }));
const homes = (rows: number[], column = 0) =>
  sessions.map((session) => preferences(idle(...rows), column, session)[0].row);

test("sessions spread evenly, whatever order the rows are listed in", () => {
  const chosen = homes([0, 1, 2, 3]);
  expect(homes([3, 1, 0, 2])).toEqual(chosen);
  for (const row of [0, 1, 2, 3]) expect(chosen.filter((home) => home === row).length / 4000).toBeCloseTo(0.25, 1);
});

test("a new row takes its share of the sessions, and no other session moves", () => {
  const before = homes([0, 1, 2]);
  const moved = homes([0, 1, 2, 3]).filter((home, session) => home !== before[session]);
  expect(new Set(moved)).toEqual(new Set([3]));
  expect(moved.length / 4000).toBeCloseTo(0.25, 1);
});

test("a session's row in one column says nothing of its row in another", () => {
  const first = homes([0, 1], 0);
  expect(homes([0, 1], 1).filter((home, session) => home === first[session]).length / 4000).toBeCloseTo(0.5, 1);
});

test("a session leaves its row only when that is overloaded", () => {
  const pick = (...loads: number[]) => firstWithinBound(loads.map((load, row) => ({ row, load }))).row;
  expect([pick(4, 0), pick(50, 40), pick(12, 0), pick(30, 30, 0), pick(40, 0, 0)]).toEqual([0, 0, 1, 2, 1]);
});

test("the least loaded rows share the reads that have no session", () => {
  const rows = [2, 1, 1].map((load, row) => ({ row, load }));
  expect(new Set(sessions.map(() => leastLoaded(rows).row))).toEqual(new Set([1, 2]));
});
