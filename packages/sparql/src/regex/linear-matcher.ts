import { RE2JS, RE2JSException } from "re2js";
import { type CharacterSet, EVERY_CHARACTER } from "./character-set.ts";
import { type Anchor, type Match, type RegexNode, someNode } from "./tree.ts";

/** Its time is at worst the length of the text times the size of the pattern. */
export interface LinearMatcher {
  test(text: string): boolean;
  /** Gives the first match that starts at a position or later. */
  finder(text: string): (from: number) => Match | undefined;
}

/** The longest pattern for JavaScript's matcher, which is the quickest but compiles long ones badly. */
const LONGEST_NATIVE_PATTERN = 256;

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
  const source = spell(root);
  // With no choice below the top, JavaScript has nothing to go back to. Its \B would split surrogate pairs.
  const needsRe2 = (node: RegexNode): boolean =>
    node.type === "repeat" ||
    (node.type === "choice" && node !== root) ||
    (node.type === "anchor" && node.anchor === "noWordBoundary") ||
    isLineAnchor(node);
  if (patternLength <= LONGEST_NATIVE_PATTERN && !someNode(root, needsRe2)) return native(source);
  try {
    return re2(RE2JS.compile(source.replaceAll("\\u{", "\\x{")));
  } catch (error) {
    if (error instanceof RE2JSException) return undefined;
    throw error;
  }
}

function native(source: string): LinearMatcher {
  const once = new RegExp(source, "u");
  const repeatedly = new RegExp(source, "gu");
  return {
    test: (text) => once.test(text),
    finder: (text) => (from) => {
      repeatedly.lastIndex = from;
      const texts = repeatedly.exec(text);
      return texts ? { start: texts.index, end: repeatedly.lastIndex, texts } : undefined;
    },
  };
}

function re2(compiled: RE2JS): LinearMatcher {
  return {
    test: (text) => compiled.test(text),
    finder: (text) => {
      const matcher = compiled.matcher(text);
      const textOf = (_: unknown, group: number): string | undefined => matcher.group(group) ?? undefined;
      return (from) =>
        matcher.find(from)
          ? {
              start: matcher.start(),
              end: matcher.end(),
              texts: Array.from({ length: matcher.groupCount() + 1 }, textOf),
            }
          : undefined;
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
  const character = String.fromCodePoint(code);
  return /\w/.test(character) ? character : `\\u{${code.toString(16)}}`;
}
