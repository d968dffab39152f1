/** The parts of a pattern that match one character: classes and escapes. */
import { withCaseVariants } from "./case-variants.ts";
import { type CharacterSet, complement, difference, type Range, setOf } from "./character-set.ts";
import { escapedSet, propertySet } from "./named-sets.ts";
import type { PatternReader } from "./pattern-reader.ts";

const CONTROL_ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };
const HEX_ESCAPES: Readonly<Record<string, number>> = { x: 2, u: 4 };
/** About what it costs to find the case variants of a range. */
const SIZE_OF_FOLDED_RANGE = 500;

export function characterSet(character: string, ignoresCase: boolean): CharacterSet {
  const code = character.codePointAt(0) as number;
  return ignoresCase ? withCaseVariants([code, code]) : [[code, code]];
}

/** After the `[`. The flag `i` widens characters and ranges, before any negation, and leaves named sets alone. */
export function readClass(reader: PatternReader, ignoresCase: boolean): CharacterSet {
  const { skipsBlanks } = reader;
  reader.skipsBlanks = false;
  const isNegated = reader.accept("^");
  const members: CharacterSet[] = [];
  do members.push(readMember(reader, ignoresCase));
  while (!reader.sees("]") && !reader.sees("-["));
  const listed = setOf(members.flat());
  const whole = isNegated ? complement(listed) : listed;
  const part = reader.accept("-[") ? reader.nested(() => readClass(reader, ignoresCase)) : undefined;
  if (!reader.accept("]")) reader.invalid("a subtraction must end its class");
  reader.skipsBlanks = skipsBlanks;
  return part ? difference(whole, part) : whole;
}

/** After the backslash: a named set, or one character. */
export function readEscape(reader: PatternReader): CharacterSet | string {
  const letter = reader.next();
  const set = letter === "p" || letter === "P" ? readProperty(reader, letter === "P") : escapedSet(letter);
  reader.grow(set?.length ?? 0);
  if (set) return set;
  if (!/[a-zA-Z0-9]/.test(letter)) return letter;
  const digits = Array.from({ length: HEX_ESCAPES[letter] ?? 0 }, () => reader.peek() && reader.next()).join("");
  // Half of a surrogate pair would match nothing.
  const isCode = digits.length === HEX_ESCAPES[letter] && /^(?!d[89a-f]..)[\da-f]+$/i.test(digits);
  if (isCode) return String.fromCharCode(Number.parseInt(digits, 16));
  return CONTROL_ESCAPES[letter] ?? reader.foreign(`escape \\${letter}${digits}`);
}

function readProperty(reader: PatternReader, isNegated: boolean): CharacterSet {
  if (!reader.accept("{")) reader.foreign("\\p without braces");
  const name = reader.takeWhile(/[^}]/u);
  reader.next();
  const set = propertySet(name) ?? reader.foreign(`category or block ${name.slice(0, 60)}`);
  return isNegated ? complement(set) : set;
}

function readMember(reader: PatternReader, ignoresCase: boolean): CharacterSet {
  const first = readClassCharacter(reader);
  if (typeof first !== "string") return first;
  if (reader.sees("-]") || reader.sees("-[") || reader.sees("--[") || !reader.accept("-")) {
    return characterSet(first, ignoresCase);
  }
  const last = readClassCharacter(reader);
  if (typeof last !== "string") return reader.invalid("a range must end in a character");
  const range: Range = [first.codePointAt(0) as number, last.codePointAt(0) as number];
  if (range[0] > range[1]) reader.invalid("a range runs backwards");
  if (!ignoresCase) return [range];
  reader.grow(SIZE_OF_FOLDED_RANGE);
  return withCaseVariants(range);
}

function readClassCharacter(reader: PatternReader): CharacterSet | string {
  const character = reader.next();
  if (character === "[") reader.foreign("unescaped [ within a class");
  if (character === "]") reader.invalid("a class is empty");
  return character === "\\" ? readEscape(reader) : character;
}
