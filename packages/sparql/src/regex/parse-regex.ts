/** https://www.w3.org/TR/xpath-functions-31/#regex-syntax, with inline flags and look-around as in other dialects. */
import { complement, EVERY_CHARACTER, parseSet } from "./character-set.ts";
import { characterSet, readClass, readEscape } from "./parse-set.ts";
import { PatternReader } from "./pattern-reader.ts";
import type { RegexNode, RegexTree } from "./tree.ts";

const ALL_BUT_LINE_ENDS = complement(parseSet("A,D"));
const QUANTIFIERS: Readonly<Record<string, readonly [least: number, most: number]>> = {
  "?": [0, 1],
  "*": [0, Infinity],
  "+": [1, Infinity],
};
const LOOK_AROUNDS = ["=", "!", "<=", "<!"];

/**
 * @throws InvalidPattern if the pattern or the flags are malformed.
 * @throws TartanError if it is too large, or has a construct of another dialect.
 */
export function parseRegex(pattern: string, flags: string): RegexTree {
  const reader = new PatternReader(pattern);
  if (!/^[smixq]*$/.test(flags)) reader.invalid("an unknown flag");
  if (!flags.includes("q")) return new RegexParser(reader, flags).run();
  const parts = Array.from(pattern, (character) => written(character, flags.includes("i")));
  return { root: { type: "sequence", parts }, groups: 0 };
}

function written(character: string, ignoresCase: boolean): RegexNode {
  return { type: "set", set: characterSet(character, ignoresCase) };
}

class RegexParser {
  private readonly reader: PatternReader;
  /** `(?i)` changes them up to the end of the group that it is in. */
  private flags: string;
  private groups = 0;
  private readonly closedGroups = new Set<number>();
  private isLookingBehind = false;

  constructor(reader: PatternReader, flags: string) {
    this.reader = reader;
    this.flags = flags;
    reader.skipsBlanks = flags.includes("x");
  }

  run(): RegexTree {
    const root = this.choice();
    return this.reader.peek() === "" ? { root, groups: this.groups } : this.reader.invalid("a ')' closes nothing");
  }

  private get ignoresCase(): boolean {
    return this.flags.includes("i");
  }

  private choice(): RegexNode {
    const parts = [this.sequence()];
    while (this.reader.accept("|")) parts.push(this.sequence());
    return parts.length === 1 ? parts[0] : { type: "choice", parts };
  }

  private sequence(): RegexNode {
    const parts: RegexNode[] = [];
    while (!["", "|", ")"].includes(this.reader.peek())) {
      const atom = this.atom();
      if (atom) parts.push(this.quantified(atom));
    }
    return parts.length === 1 ? parts[0] : { type: "sequence", parts };
  }

  private quantified(body: RegexNode): RegexNode {
    const { reader } = this;
    if (!/[?*+{]/.test(reader.peek())) return body;
    const [least, most] = QUANTIFIERS[reader.next()] ?? this.counts();
    if (reader.sees("+")) reader.foreign("possessive quantifier");
    return { type: "repeat", body, least, most, isGreedy: !reader.accept("?") };
  }

  private counts(): [least: number, most: number] {
    const { reader } = this;
    const least = reader.takeWhile(/\d/);
    const most = reader.accept(",") ? reader.takeWhile(/\d/) : least;
    if (least === "" || !reader.accept("}")) reader.foreign("unescaped { but in {2}, {2,} and {2,5}");
    // No text is longer, so no greater count matches differently.
    const count = (digits: string): number => Math.min(Number(digits), 2 ** 30);
    if (most !== "" && Number(most) < Number(least)) reader.invalid("a count runs backwards");
    return [count(least), most === "" ? Infinity : count(most)];
  }

  /** Undefined for a group that only sets flags. */
  private atom(): RegexNode | undefined {
    const { reader, flags } = this;
    const character = reader.next();
    switch (character) {
      case ".":
        return { type: "set", set: flags.includes("s") ? EVERY_CHARACTER : ALL_BUT_LINE_ENDS };
      case "^":
        return { type: "anchor", anchor: flags.includes("m") ? "lineStart" : "start" };
      case "$":
        return { type: "anchor", anchor: flags.includes("m") ? "lineEnd" : "end" };
      case "[":
        return { type: "set", set: readClass(reader, this.ignoresCase) };
      case "(":
        return this.group();
      case "\\":
        return this.escape();
      case "{":
        this.counts();
        return reader.invalid("a count has nothing to repeat");
      default:
        if (character in QUANTIFIERS) reader.invalid(`'${character}' has nothing to repeat`);
        return written(character, this.ignoresCase);
    }
  }

  private group(): RegexNode | undefined {
    const { reader, isLookingBehind } = this;
    if (!reader.accept("?")) {
      const number = ++this.groups;
      const body = this.body(this.flags);
      this.closedGroups.add(number);
      return { type: "group", number, body };
    }
    const look = LOOK_AROUNDS.find((opening) => reader.accept(opening));
    if (look) {
      const isBehind = look.startsWith("<");
      this.isLookingBehind ||= isBehind;
      const body = this.body(this.flags);
      this.isLookingBehind = isLookingBehind;
      return { type: "lookAround", body, isBehind, isNegated: look.endsWith("!") };
    }
    const added = reader.takeWhile(/[ims]/);
    const removed = reader.accept("-") ? reader.takeWhile(/[ims]/) : "";
    const flags = [...new Set(this.flags + added)].filter((flag) => !removed.includes(flag)).join("");
    if (reader.accept(":")) return this.body(flags);
    if (!reader.accept(")")) reader.foreign(`group that starts with (?${added}${reader.next()}`);
    this.flags = flags;
    return undefined;
  }

  private body(flags: string): RegexNode {
    const outer = this.flags;
    this.flags = flags;
    const body = this.reader.nested(() => this.choice());
    this.flags = outer;
    return this.reader.accept(")") ? body : this.reader.invalid("a '(' is not closed");
  }

  private escape(): RegexNode {
    const { reader } = this;
    if (reader.accept("b")) return { type: "anchor", anchor: "wordBoundary" };
    if (reader.accept("B")) return { type: "anchor", anchor: "noWordBoundary" };
    if (/[1-9]/.test(reader.peek())) return this.backReference();
    const escaped = readEscape(reader);
    return typeof escaped === "string" ? written(escaped, this.ignoresCase) : { type: "set", set: escaped };
  }

  /** A further digit belongs to it only if that many groups have been opened. */
  private backReference(): RegexNode {
    const { reader } = this;
    let number = Number(reader.next());
    while (/\d/.test(reader.peek()) && number * 10 + Number(reader.peek()) <= this.groups) {
      number = number * 10 + Number(reader.next());
    }
    if (!this.closedGroups.has(number)) reader.invalid("a back-reference comes before the end of its group");
    if (this.isLookingBehind) reader.foreign("back-reference within a look-behind");
    return { type: "backReference", number, ignoresCase: this.ignoresCase };
  }
}
