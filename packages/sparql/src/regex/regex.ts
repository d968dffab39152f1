import type { Work } from "../work.ts";
import { Backtracker } from "./backtracker.ts";
import { isLineAnchor, type LinearMatcher, linearMatcher } from "./linear-matcher.ts";
import { parseRegex } from "./parse-regex.ts";
import { InvalidPattern } from "./pattern-reader.ts";
import { Program } from "./program.ts";
import { type RequiredText, requiredText } from "./required-text.ts";
import { type Match, type RegexTree, someNode } from "./tree.ts";

/** Gives the first match in its text that starts at a position or later. */
export type Finder = (from: number) => Work<Match | undefined>;

/** An XPath regular expression. It runs in linear time where it can, and otherwise backtracks. */
export class Regex {
  readonly required: RequiredText;
  private readonly pattern: string;
  private readonly program: Program;
  private readonly linear: LinearMatcher | undefined;
  private readonly hasLineAnchors: boolean;

  constructor(pattern: string, tree: RegexTree) {
    this.required = requiredText(tree.root);
    this.pattern = pattern;
    this.program = new Program(tree);
    this.linear = linearMatcher(tree.root, pattern.length);
    this.hasLineAnchors = someNode(tree.root, isLineAnchor);
  }

  *test(text: string): Work<boolean> {
    if (this.linear && !this.seesExtraLine(text)) return this.linear.test(text);
    return (yield* this.finder(text)(0)) !== undefined;
  }

  finder(text: string): Finder {
    const backtrack: Finder = (from) => new Backtracker(this.program, this.pattern, text).find(from);
    const findLinearly = this.linear?.finder(text);
    if (!findLinearly) return backtrack;
    const isDoubtful = this.seesExtraLine(text);
    return function* (from: number): Work<Match | undefined> {
      const match = findLinearly(from);
      // Only a match that reaches the end can have relied on the extra line.
      return match && isDoubtful && match.end === text.length ? yield* backtrack(match.start) : match;
    };
  }

  private seesExtraLine(text: string): boolean {
    return this.hasLineAnchors && text.endsWith("\n");
  }
}

const CACHED_PATTERNS = 64;
const cache = new Map<string, Regex | undefined>();
let latest: { pattern: string; flags: string; regex: Regex | undefined } | undefined;

/**
 * Undefined if the pattern or the flags are malformed.
 * @throws TartanError if the pattern cannot be run.
 */
export function compileRegex(pattern: string, flags: string): Regex | undefined {
  if (latest?.pattern === pattern && latest.flags === flags) return latest.regex;
  const key = `${flags.length} ${flags}${pattern}`;
  if (!cache.has(key)) {
    if (cache.size === CACHED_PATTERNS) cache.clear();
    cache.set(key, build(pattern, flags));
  }
  latest = { pattern, flags, regex: cache.get(key) };
  return latest.regex;
}

function build(pattern: string, flags: string): Regex | undefined {
  try {
    return new Regex(pattern, parseRegex(pattern, flags));
  } catch (error) {
    if (error instanceof InvalidPattern) return undefined;
    throw error;
  }
}
