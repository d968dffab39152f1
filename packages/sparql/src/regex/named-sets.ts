/** The sets that a pattern names with a backslash. */
import { type CharacterSet, complement, parseSet, type Range, setOf } from "./character-set.ts";
import { UNICODE_BLOCKS } from "./unicode-blocks.ts";

const NAME_STARTS =
  "3A,41-5A,5F,61-7A,C0-D6,D8-F6,F8-2FF,370-37D,37F-1FFF,200C-200D,2070-218F,2C00-2FEF,3001-D7FF,F900-FDCF,FDF0-FFFD," +
  "10000-EFFFF";

/** Of XML's names. */
export const NAME_START_CHARACTERS = parseSet(NAME_STARTS);
export const NAME_CHARACTERS = parseSet(`${NAME_STARTS},2D-2E,30-39,B7,300-36F,203F-2040`);

const BLANKS = parseSet("9-A,D,20");
const CATEGORY = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

const ESCAPES: Readonly<Record<string, () => CharacterSet>> = {
  d: () => membersOf("\\p{Nd}"),
  w: () => membersOf("[^\\p{P}\\p{Z}\\p{C}]"),
  s: () => BLANKS,
  i: () => NAME_START_CHARACTERS,
  c: () => NAME_CHARACTERS,
};

/** `\d` and its like. The capital letter is the complement. */
export function escapedSet(letter: string): CharacterSet | undefined {
  const set = /^[dwsicDWSIC]$/.test(letter) ? ESCAPES[letter.toLowerCase()]() : undefined;
  return set && letter < "a" ? complement(set) : set;
}

/** What `\p{name}` stands for: a category, or a block after `Is`. */
export function propertySet(name: string): CharacterSet | undefined {
  if (CATEGORY.test(name)) return membersOf(`\\p{${name}}`);
  const block = name.startsWith("Is") ? UNICODE_BLOCKS.get(name.slice(2)) : undefined;
  return block === undefined ? undefined : parseSet(block);
}

/** Each is of one category throughout, so that one code point answers for all. The second parts the basic plane off. */
const UNIFORM_RANGES: CharacterSet = [
  [0xd800, 0xdfff],
  [0xfffe, 0xffff],
  [0x40000, 0xdffff],
  [0xe1000, 0xeffff],
  [0xf0000, 0xffffd],
  [0x100000, 0x10fffd],
];

/** The other code points, as one text for each stretch of them. */
let samples: readonly string[] | undefined;
const known = new Map<string, CharacterSet>();

/** The code points that a class of JavaScript matches. Listing them takes a few milliseconds, once for each thread. */
export function membersOf(characterClass: string): CharacterSet {
  const members = known.get(characterClass) ?? list(characterClass);
  known.set(characterClass, members);
  return members;
}

function list(characterClass: string): CharacterSet {
  const member = new RegExp(characterClass, "u");
  const runs = new RegExp(`${characterClass}+`, "gu");
  const ranges: Range[] = UNIFORM_RANGES.filter(([first]) => member.test(String.fromCodePoint(first)));
  samples ??= complement(UNIFORM_RANGES).map(spelledOut);
  for (const sample of samples) {
    for (const [run] of sample.matchAll(runs)) {
      const first = run.codePointAt(0) as number;
      ranges.push([first, run.codePointAt(run.length - (first > 0xffff ? 2 : 1)) as number]);
    }
  }
  return setOf(ranges);
}

function spelledOut([first, last]: Range): string {
  const parts: string[] = [];
  for (let start = first; start <= last; start += 4096) {
    const codes = new Int32Array(Math.min(4096, last - start + 1)).map((_, offset) => start + offset);
    parts.push(Reflect.apply(String.fromCodePoint, undefined, codes));
  }
  return parts.join("");
}
