import fc from "fast-check";
import { expect, test } from "vitest";
import { allPositions, sortPositions } from "./sort-positions.ts";

test("sorts stably, whatever the span of the keys", () => {
  const keys = fc.constantFrom(3, 5000, 2 ** 32, 2 ** 40, 2 ** 53 - 1).chain((span) => {
    const key = fc.bigInt(0n, BigInt(span)).map(Number);
    return fc.array(key, { maxLength: 400, size: "max" });
  });
  fc.assert(
    fc.property(keys, fc.boolean(), (unsigned, isNegated) => {
      const ids = isNegated ? unsigned.map((id) => -id) : unsigned;
      const expected = [...ids.keys()].sort((a, b) => ids[a] - ids[b]);
      expect([...sortPositions(Float64Array.from(ids), allPositions(ids.length))]).toEqual(expected);
    }),
  );
});
