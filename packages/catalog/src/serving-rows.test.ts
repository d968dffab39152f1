import { expect, test } from "vitest";
import { writesNeed } from "./serving-rows.ts";

/** Which rows must stay, of a column that needs two. `states` has a word for each row, and a joining one is stale. */
function needed(states: string, coordinators = ["a"], inTouch = true) {
  const rows = states.split(" ").map((state, row) => ({ column: 0, row, disk: `disk-${row}`, state }));
  const catalog = {
    state: { columns: [{ inSync: rows.filter(({ state }) => state !== "joining") }] },
    rows: () => rows.filter(({ state }) => state !== "down"),
    inTouch,
    addresses: () => coordinators,
  };
  return rows.filter((row) => row.state === "draining" && writesNeed(catalog, row, 2)).map(({ row }) => row);
}

test.each([
  ["serving serving draining", []],
  ["down serving draining", [2]],
  ["joining serving draining", [2]],
  ["damaged serving draining", [2]],
  ["serving draining draining", [1]],
  ["draining draining draining", [0, 1]],
  ["down down draining", []],
])("of the rows %s, writes need %j", (states, rows) => {
  expect(needed(states)).toEqual(rows);
});

test("no row is needed once the coordinators or etcd have gone", () => {
  expect(needed("draining draining draining", [])).toEqual([]);
  expect(needed("draining draining draining", ["a"], false)).toEqual([]);
});
