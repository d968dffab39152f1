import { expect, test } from "vitest";
import { isAbsoluteIri, resolveIri } from "./iri.ts";

test.each([
  ["g", "http://a/b/c/d;p?q", "http://a/b/c/g"],
  ["../../../g", "http://a/b/c/d", "http://a/g"],
  ["..", "http://a/b/c/d", "http://a/b/"],
  ["//g/./h", "http://a/b", "http://g/h"],
  ["?y", "http://a/b?q#f", "http://a/b?y"],
  ["", "http://a/b?q#f", "http://a/b?q"],
  ["g#s/../x", "http://a/b", "http://a/g#s/../x"],
  ["g", "http://a", "http://a/g"],
  ["[1]%#a#b", "http://a/", "http://a/[1]%#a#b"],
  ["x:a/../b", "http://a/", "x:a/../b"],
  ["g", undefined, undefined],
  ["g", "relative/base", undefined],
])("resolves <%s> against %s", (reference, base, expected) => {
  expect(resolveIri(reference, base)).toBe(expected);
});

test("an absolute IRI needs a scheme and only what the grammars allow", () => {
  expect(["a:", "http://a/[1]%#a#b"].every(isAbsoluteIri)).toBe(true);
  expect(["", "a", "1:a", "a:b c", "a:>"].some(isAbsoluteIri)).toBe(false);
});
