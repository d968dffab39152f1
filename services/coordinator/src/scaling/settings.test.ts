import { expect, test } from "vitest";
import { policiesOf, SCALING_DEFAULTS } from "./settings.ts";

const settings = { ...SCALING_DEFAULTS, minInSync: 2 };

test("a column has its own bounds, or else the general ones", () => {
  const policyOf = policiesOf({ ...settings, columnRows: ["1=3-9"] });
  expect(policyOf(0)).toMatchObject({ minRows: 2, maxRows: 4, target: 0.7, tolerance: 0.1 });
  expect(policyOf(1)).toMatchObject({ minRows: 3, maxRows: 9 });
});

test.each([
  [{ minRows: 1 }, /--min-rows and --max-rows must lie in order from 2/],
  [{ minRows: 5 }, /not 5 and 4/],
  [{ columnRows: ["0=2-65"] }, /the rows of column 0/],
  [{ columnRows: ["0=3"] }, /COLUMN=MIN-MAX/],
  [{ scaleInterval: 0 }, /--scale-interval/],
  [{ loadWindow: 0 }, /--load-window/],
])("%j is refused", (wrong, message) => {
  expect(() => policiesOf({ ...settings, ...wrong })).toThrow(message);
});
