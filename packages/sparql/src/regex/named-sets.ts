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

/** Each is unassigned or for private use throughout, so that one code point answers for all. */
const UNIFORM_RANGES: CharacterSet = [
  [0x40000, 0xdffff],
  [0xe1000, 0xeffff],
  [0xf0000, 0xffffd],
  [0x100000, 0x10fffd],
];

const known = new Map<string, CharacterSet>();

/** The code points that a class of JavaScript matches. Listing them takes some milliseconds, once for each thread. */
export function membersOf(characterClass: string): CharacterSet {
  const members = known.get(characterClass) ?? list(new RegExp(characterClass, "u"));
  known.set(characterClass, members);
  return members;
}

function list(member: RegExp): CharacterSet {
  const has = (code: number): boolean => member.test(String.fromCodePoint(code));
  const ranges: Range[] = UNIFORM_RANGES.filter(([first]) => has(first));
  for (const [first, last] of complement(UNIFORM_RANGES)) {
    for (let code = first; code <= last; code++) {
      const start = code;
      while (code <= last && has(code)) code++;
      if (code > start) ranges.push([start, code - 1]);
    }
  }
  return setOf(ranges);
}
