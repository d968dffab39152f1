/** https://www.w3.org/TR/xpath-functions-31/#flags: two characters with the same lower case or the same upper case. */
import { type CharacterSet, type Range, setOf } from "./character-set.ts";
import { membersOf } from "./named-sets.ts";

/** A dotless i, the Kelvin sign and a long s. */
const VARIANTS_BEYOND_ASCII: Readonly<Record<string, readonly number[]>> = { i: [0x131], k: [0x212a], s: [0x17f] };

let variantsByCode: ReadonlyMap<number, readonly number[]> | undefined;

export function areCaseVariants(left: number, right: number): boolean {
  return left === right || (variants().get(left)?.includes(right) ?? false);
}

export function withCaseVariants(range: Range): CharacterSet {
  const [first, last] = range;
  if (last < 0x80) return asciiVariants(range);
  const cased = first === last ? [first] : [...variants().keys()].filter((code) => code >= first && code <= last);
  const others = cased.flatMap((code) => variants().get(code) ?? []).filter((code) => code < first || code > last);
  return setOf([range, ...others.map((code): Range => [code, code])]);
}

/** Most patterns are in ASCII, and need not wait for the table of all characters. */
function asciiVariants([first, last]: Range): CharacterSet {
  const others: number[] = [];
  for (let code = first; code <= last; code++) {
    const lower = String.fromCharCode(code).toLowerCase();
    if (lower >= "a" && lower <= "z") others.push(code ^ 0x20, ...(VARIANTS_BEYOND_ASCII[lower] ?? []));
  }
  return setOf([[first, last], ...others.map((code): Range => [code, code])]);
}

function variants(): ReadonlyMap<number, readonly number[]> {
  variantsByCode ??= findVariants();
  return variantsByCode;
}

function findVariants(): Map<number, number[]> {
  const cased = membersOf("\\p{Changes_When_Casemapped}").flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, offset) => first + offset),
  );
  const formsOf = (code: number): string[] => {
    const character = String.fromCodePoint(code);
    return [`lower ${character.toLowerCase()}`, `upper ${character.toUpperCase()}`];
  };
  const byForm = new Map<string, number[]>();
  for (const code of cased) for (const form of formsOf(code)) byForm.set(form, [...(byForm.get(form) ?? []), code]);
  return new Map(cased.map((code) => [code, formsOf(code).flatMap((form) => byForm.get(form) ?? [])]));
}
