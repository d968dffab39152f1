import { expect, test } from "vitest";
import { subjectColumn } from "./subject-column.ts";

test("never changes, since stored data depends on it", () => {
  expect([2, 3, 4, 1000, 2 ** 32 + 2, 2 ** 49 + 2].map((id) => subjectColumn(id, 32))).toMatchInlineSnapshot(`
    [
      13,
      10,
      18,
      16,
      27,
      28,
    ]
  `);
});

test.each([1, 2, 4, 12, 1024, 2 ** 32])("spreads ids that are %d apart evenly", (stride) => {
  for (const columns of [2, 3, 4, 7]) {
    const counts = Array(columns).fill(0);
    for (let step = 0; step < 50_000; step++) counts[subjectColumn(2 + step * stride, columns)]++;
    expect((Math.max(...counts) * columns) / 50_000).toBeLessThan(1.04);
  }
});
