import { RE2JS, RE2JSException } from "re2js";
import { type CharacterSet, EVERY_CHARACTER } from "./character-set.ts";
import { type Anchor, type Match, type RegexNode, someNode } from "./tree.ts";

/** Its time is at worst the length of the text times the size of the pattern. */
export interface LinearMatcher {
  /** A longer text could hold up the thread, since a match cannot be paused. */
  readonly longestText: number;
  test(text: string): boolean;
  /** The first match that starts at `from` or later. */
  find(text: string, from: number): Match | undefined;
}

/** The longest pattern for JavaScript's matcher, which is the quickest but compiles long ones badly. */
const LONGEST_NATIVE_PATTERN = 256;
/** The most ways that it may have to try on one text. */
const MOST_BACKTRACKING = 1e6;

/** RE2 takes a tenth of a second to read this many ranges beyond those that are written, which is 60 times `\w`. */
const MOST_NAMED_RANGES = 50_000;
/** RE2 spells counts out. Where that makes it this many times the pattern's size, it gets only short texts. */
const LARGE_EXPANSION = 8;
/** For such a pattern, the most that its size times the length of a text may be: a tenth of a second's work. */
const MOST_EXPANDED_WORK = 1e7;

const ANCHORS: Readonly<Record<Anchor, string>> = {
  start: "^",
  end: "$",
  lineStart: "(?m:^)",
  lineEnd: "(?m:$)",
  wordBoundary: "\\b",
  noWordBoundary: "\\B",
};

/** Unlike XPath, a linear matcher sees one more line after a newline that ends the text. */
export function isLineAnchor(node: RegexNode): boolean {
  return node.type === "anchor" && (node.anchor === "lineStart" || node.anchor === "lineEnd");
}

/** Undefined for back-references and look-around, and for counts or a size beyond those of RE2. */
export function linearMatcher(root: RegexNode, patternLength: number): LinearMatcher | undefined {
  if (someNode(root, ({ type }) => type === "backReference" || type === "lookAround")) return undefined;
  // With its case variants, a written character has up to four.
  let ranges = -4 * patternLength;
  const exceedsRanges = (node: RegexNode): boolean => {
    if (node.type === "set") ranges += node.set.length;
    return ranges > MOST_NAMED_RANGES;
  };
  if (someNode(root, exceedsRanges)) return undefined;
  const source = spell(root);
  // With no choice below the top, JavaScript has nothing to go back to.
  const needsRe2 = (node: RegexNode): boolean =>
    node.type === "repeat" || (node.type === "choice" && node !== root) || isForRe2(node);
  const isShort = patternLength <= LONGEST_NATIVE_PATTERN;
  if (isShort && !someNode(root, needsRe2)) return native(source);
  try {
    const linear = re2(RE2JS.compile(source.replaceAll("\\u{", "\\x{")), patternLength);
    const longest = isShort ? longestForBacktracking(root) : 0;
    return longest === 0 ? linear : byLength(longest, native(source), linear);
  } catch (error) {
    if (error instanceof RE2JSException) return undefined;
    throw error;
  }
}

/**
 * The longest text on which JavaScript's matcher is quick whatever the text is, or 0. If only single characters are
 * repeated, it tries at worst every start with every option of each choice and every length of each repeat.
 */
function longestForBacktracking(root: RegexNode): number {
  let options = 1;
  let repeats = 0;
  const isUnbounded = someNode(root, (node) => {
    if (node.type === "choice") options *= node.parts.length;
    if (node.type === "repeat") repeats++;
    return node.type === "repeat" ? node.body.type !== "set" : isForRe2(node);
  });
  return isUnbounded ? 0 : Math.max(0, Math.floor((MOST_BACKTRACKING / options) ** (1 / (repeats + 1))) - 1);
}

/** JavaScript's \B would split surrogate pairs. */
function isForRe2(node: RegexNode): boolean {
  return (node.type === "anchor" && node.anchor === "noWordBoundary") || isLineAnchor(node);
}

function byLength(longest: number, forShort: LinearMatcher, forLong: LinearMatcher): LinearMatcher {
  return {
    longestText: forLong.longestText,
    test: (text) => (text.length <= longest ? forShort : forLong).test(text),
    find: (text, from) => (text.length <= longest ? forShort : forLong).find(text, from),
  };
}

function native(source: string): LinearMatcher {
  const once = new RegExp(source, "u");
  const repeatedly = new RegExp(source, "gu");
  return {
    longestText: Infinity,
    test: (text) => once.test(text),
    find(text, from) {
      repeatedly.lastIndex = from;
      const match = repeatedly.exec(text);
      return match ? { start: match.index, end: repeatedly.lastIndex, group: (number) => match[number] } : undefined;
    },
  };
}

function re2(compiled: RE2JS, patternLength: number): LinearMatcher {
  const size = compiled.programSize();
  return {
    longestText: size > LARGE_EXPANSION * patternLength ? MOST_EXPANDED_WORK / size : Infinity,
    test: (text) => compiled.test(text),
    find(text, from) {
      const matcher = compiled.matcher(text);
      if (!matcher.find(from)) return undefined;
      return { start: matcher.start(), end: matcher.end(), group: (number) => matcher.group(number) ?? undefined };
    },
  };
}

/** In the syntax that JavaScript and RE2 share, but for `\u{…}`, which RE2 spells `\x{…}`. */
function spell(node: RegexNode): string {
  switch (node.type) {
    case "set":
      return spellSet(node.set);
    case "sequence":
      return node.parts.map(spell).join("");
    case "choice":
      return `(?:${node.parts.map(spell).join("|")})`;
    case "group":
      return `(${spell(node.body)})`;
    case "repeat":
      return `(?:${spell(node.body)}){${node.least},${node.most === Infinity ? "" : node.most}}${node.isGreedy ? "" : "?"}`;
    case "anchor":
      return ANCHORS[node.anchor];
    case "backReference":
    case "lookAround":
      throw new Error(`A linear matcher cannot follow a ${node.type}.`);
  }
}

function spellSet(set: CharacterSet): string {
  if (set.length === 0) return spellSet(EVERY_CHARACTER).replace("[", "[^");
  if (set.length === 1 && set[0][0] === set[0][1]) return spellCharacter(set[0][0]);
  const ranges = set.map(([first, last]) => spellCharacter(first) + (first === last ? "" : `-${spellCharacter(last)}`));
  return `[${ranges.join("")}]`;
}

function spellCharacter(code: number): string {
  const isLetter = (code >= 0x41 && code <= 0x5a) || (code >= 0x61 && code <= 0x7a);
  return isLetter ? String.fromCharCode(code) : `\\u{${code.toString(16)}}`;
}
