import { expect, test } from "vitest";
import { areCaseVariants, withCaseVariants } from "./case-variants.ts";
import { setOf } from "./character-set.ts";

test("the variants of ASCII are those that the table of all characters has", () => {
  const codes = Array.from({ length: 0x2200 }, (_, code) => code);
  for (const code of codes.slice(0, 0x80)) {
    const variants = codes.filter((other) => areCaseVariants(code, other));
    expect(withCaseVariants([code, code])).toEqual(setOf(variants.map((each) => [each, each])));
  }
});
