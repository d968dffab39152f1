/** Rewrites https://www.w3.org/TR/xpath-functions-31/#regex-syntax in the syntax that JavaScript and RE2 share. */

export interface TranslatedRegex {
  /** Code points are written `\u{…}`, which RE2 spells `\x{…}`. */
  readonly source: string;
  /** Whether it has a group or a quantifier. With neither, a backtracking matcher has nothing to go back to. */
  readonly backtracks: boolean;
}

type Range = readonly [first: number, last: number];

const LAST_CODE_POINT = 0x10ffff;
/** Working out one subtraction can mean trying every code point. */
const MOST_SUBTRACTIONS = 8;
const BLANKS = ranges("9-A D 20");
const NAME_START = "3A 41-5A 5F 61-7A C0-D6 D8-F6 F8-2FF 370-37D 37F-1FFF 200C-200D 2070-218F 2C00-2FEF 3001-D7FF";
const NAME_STARTS = ranges(`${NAME_START} F900-FDCF FDF0-FFFD 10000-EFFFF`);
const NAME_CHARACTERS = [...NAME_STARTS, ...ranges("2D-2E 30-39 B7 300-36F 203F-2040")];

/** Each as the inside of a character class. */
const CLASS_ESCAPES: Readonly<Record<string, string>> = {
  d: "\\p{Nd}",
  D: "\\P{Nd}",
  w: "\\p{L}\\p{M}\\p{N}\\p{S}",
  W: "\\p{P}\\p{Z}\\p{C}",
  s: spell(BLANKS),
  S: spell(complement(BLANKS)),
  i: spell(NAME_STARTS),
  I: spell(complement(NAME_STARTS)),
  c: spell(NAME_CHARACTERS),
  C: spell(complement(NAME_CHARACTERS)),
};
const CONTROL_ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };
const CATEGORY = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

/** Neither matcher knows Unicode's blocks. */
const BLOCKS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    IsBasicLatin: "0-7F",
    "IsLatin-1Supplement": "80-FF",
    "IsLatinExtended-A": "100-17F",
    "IsLatinExtended-B": "180-24F",
    IsIPAExtensions: "250-2AF",
    IsCombiningDiacriticalMarks: "300-36F",
    IsGreek: "370-3FF",
    IsGreekandCoptic: "370-3FF",
    IsCyrillic: "400-4FF",
    IsArmenian: "530-58F",
    IsHebrew: "590-5FF",
    IsArabic: "600-6FF",
    IsDevanagari: "900-97F",
    IsBengali: "980-9FF",
    IsTamil: "B80-BFF",
    IsThai: "E00-E7F",
    IsGeorgian: "10A0-10FF",
    IsLatinExtendedAdditional: "1E00-1EFF",
    IsGreekExtended: "1F00-1FFF",
    IsGeneralPunctuation: "2000-206F",
    IsCurrencySymbols: "20A0-20CF",
    IsHiragana: "3040-309F",
    IsKatakana: "30A0-30FF",
    IsCJKUnifiedIdeographs: "4E00-9FFF",
    IsHangulSyllables: "AC00-D7AF",
  }),
);

/** @throws SyntaxError if the pattern is invalid, or has a back-reference, which no linear-time matcher can follow. */
export function translateRegex(pattern: string, flags: string): TranslatedRegex {
  if (flags.includes("q")) return { source: [...pattern].map(spellCharacter).join(""), backtracks: false };
  return new Translator(pattern, flags).run();
}

class Translator {
  private readonly characters: readonly string[];
  private readonly flags: string;
  private position = 0;
  private subtractions = 0;

  constructor(pattern: string, flags: string) {
    this.characters = [...pattern];
    this.flags = flags;
  }

  run(): TranslatedRegex {
    let source = "";
    let backtracks = false;
    for (this.skipBlanks(); this.position < this.characters.length; this.skipBlanks()) {
      const character = this.next();
      backtracks ||= "(*+?{".includes(character);
      source += this.piece(character);
    }
    return { source, backtracks };
  }

  private piece(character: string): string {
    switch (character) {
      case ".":
        return this.flags.includes("s") ? `[${spell([[0, LAST_CODE_POINT]])}]` : "[^\\n\\r]";
      case "[":
        return this.characterClass();
      case "\\": {
        this.skipBlanks();
        if (this.peek() === "b" || this.peek() === "B") return `\\${this.next()}`;
        const set = this.classEscape();
        return set === undefined ? spellCharacter(this.characterEscape()) : `[${set}]`;
      }
      case "(":
        if (!this.accept("?")) return "(";
        return this.accept(":") ? "(?:" : invalid("'(?' must be followed by ':'");
      case "{": {
        const bounds = this.untilBrace();
        return /^\d+(,\d*)?$/.test(bounds) ? `{${bounds}}` : invalid("a malformed quantifier");
      }
      case "]":
      case "}":
        return invalid(`'${character}' must be escaped`);
      default:
        return ")*+?|^$".includes(character) ? character : spellCharacter(character);
    }
  }

  private characterClass(): string {
    const opening = this.accept("^") ? "[^" : "[";
    let members = "";
    do {
      if (members !== "" && this.peek() === "-" && this.peek(1) === "[") {
        this.position += 2;
        if (++this.subtractions > MOST_SUBTRACTIONS) invalid("too many subtractions");
        const difference = subtract(`${opening}${members}]`, this.characterClass());
        return this.accept("]") ? difference : invalid("a subtraction must end its class");
      }
      members += this.classMember();
    } while (!this.accept("]"));
    return `${opening}${members}]`;
  }

  private classMember(): string {
    const start = this.position;
    const set = this.accept("\\") ? this.classEscape() : undefined;
    if (set !== undefined) return set;
    this.position = start;
    const first = this.classCharacter();
    if (this.peek() !== "-" || this.peek(1) === "]" || this.peek(1) === "[") return first;
    this.position++;
    return `${first}-${this.classCharacter()}`;
  }

  private classCharacter(): string {
    const character = this.next();
    if (character === "[" || character === "]") invalid(`'${character}' must be escaped`);
    return spellCharacter(character === "\\" ? this.characterEscape() : character);
  }

  /** Reads on only if what follows the backslash names a set. */
  private classEscape(): string | undefined {
    const letter = this.peek() ?? "";
    if (Object.hasOwn(CLASS_ESCAPES, letter)) return CLASS_ESCAPES[this.next()];
    if (letter !== "p" && letter !== "P") return undefined;
    this.position++;
    const name = this.accept("{") ? this.untilBrace() : "";
    if (CATEGORY.test(name)) return `\\${letter}{${name}}`;
    const block = ranges(BLOCKS.get(name) ?? invalid(`the unknown property '${name}'`));
    return spell(letter === "p" ? block : complement(block));
  }

  private characterEscape(): string {
    const character = this.next();
    return CONTROL_ESCAPES[character] ?? (/[ -/:-@[-`{-~]/.test(character) ? character : invalid("an unknown escape"));
  }

  private untilBrace(): string {
    let text = "";
    while (!this.accept("}")) text += this.next();
    return this.flags.includes("x") ? text.replace(/[ \t\r\n]/g, "") : text;
  }

  private skipBlanks(): void {
    while (this.flags.includes("x") && /[ \t\r\n]/.test(this.peek() ?? "")) this.position++;
  }

  private peek(ahead = 0): string | undefined {
    return this.characters[this.position + ahead];
  }

  private next(): string {
    return this.characters[this.position++] ?? invalid("an unexpected end");
  }

  private accept(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.position++;
    return found;
  }
}

/** RE2 cannot subtract classes, so this lists the difference. A class of plain ASCII needs only ASCII to be tried. */
function subtract(whole: string, part: string): string {
  const member = new RegExp(`(?!${part})${whole}`, "u");
  const last = /^\[(?:[\w-]|\\u\{[0-7]?[0-9a-f]\})*\]$/.test(whole) ? 0x7f : LAST_CODE_POINT;
  const members: [number, number][] = [];
  for (let code = 0; code <= last; code++) {
    if (!member.test(String.fromCodePoint(code))) continue;
    const run = members.at(-1);
    if (run?.[1] === code - 1) run[1] = code;
    else members.push([code, code]);
  }
  return members.length > 0 ? `[${spell(members)}]` : `[^${spell([[0, LAST_CODE_POINT]])}]`;
}

function ranges(list: string): Range[] {
  return list.split(" ").map((range) => {
    const [first, last = first] = range.split("-").map((hex) => Number.parseInt(hex, 16));
    return [first, last];
  });
}

function complement(set: readonly Range[]): Range[] {
  const sorted = set.toSorted(([left], [right]) => left - right);
  const starts = [0, ...sorted.map(([, last]) => last + 1)];
  return starts
    .map((first, index): Range => [first, (sorted[index]?.[0] ?? LAST_CODE_POINT + 1) - 1])
    .filter(([first, last]) => first <= last);
}

function spell(set: readonly Range[]): string {
  return set.map(([first, last]) => `\\u{${first.toString(16)}}-\\u{${last.toString(16)}}`).join("");
}

function spellCharacter(character: string): string {
  return /\w/.test(character) ? character : `\\u{${(character.codePointAt(0) as number).toString(16)}}`;
}

function invalid(problem: string): never {
  throw new SyntaxError(`Invalid regular expression: ${problem}`);
}
