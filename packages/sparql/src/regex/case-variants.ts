/** https://www.w3.org/TR/xpath-functions-31/#flags: two characters with the same lower case or the same upper case. */
import { type CharacterSet, type Range, setOf } from "./character-set.ts";
import { membersOf } from "./named-sets.ts";

let variantsByCode: ReadonlyMap<number, readonly number[]> | undefined;

export function areCaseVariants(left: number, right: number): boolean {
  return left === right || (variants().get(left)?.includes(right) ?? false);
}

export function withCaseVariants(range: Range): CharacterSet {
  const [first, last] = range;
  const cased = first === last ? [first] : [...variants().keys()].filter((code) => code >= first && code <= last);
  const others = cased.flatMap((code) => variants().get(code) ?? []).filter((code) => code < first || code > last);
  return setOf([range, ...others.map((code): Range => [code, code])]);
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
