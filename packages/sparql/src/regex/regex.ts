import type { Work } from "../work.ts";
import { type Automaton, automatonOf } from "./automaton.ts";
import { Backtracker } from "./backtracker.ts";
import { isLineAnchor, type LinearMatcher, linearMatcher } from "./linear-matcher.ts";
import { parseRegex } from "./parse-regex.ts";
import { InvalidPattern } from "./pattern-reader.ts";
import { Program } from "./program.ts";
import { type Match, type RegexTree, someNode } from "./tree.ts";

/** An XPath regular expression. It runs in linear time where it can, and otherwise backtracks. */
export class Regex {
  /** How many of them capture. */
  readonly groups: number;
  private readonly pattern: string;
  private readonly tree: RegexTree;
  private readonly linear: LinearMatcher | undefined;
  private readonly hasLineAnchors: boolean;
  private program: Program | undefined;
  private built: { automaton: Automaton | undefined } | undefined;

  constructor(pattern: string, tree: RegexTree) {
    this.groups = tree.groups;
    this.pattern = pattern;
    this.tree = tree;
    this.linear = linearMatcher(tree.root, pattern.length);
    this.hasLineAnchors = someNode(tree.root, isLineAnchor);
  }

  /** Undefined if the pattern has no small one. */
  get automaton(): Automaton | undefined {
    this.built ??= { automaton: automatonOf(this.tree.root) };
    return this.built.automaton;
  }

  /** The matcher that answers for this text at once, if there is one. */
  quickFor(text: string): LinearMatcher | undefined {
    return this.seesExtraLine(text) ? undefined : this.linearFor(text);
  }

  *test(text: string): Work<boolean> {
    return this.quickFor(text)?.test(text) ?? (yield* this.find(text, 0)) !== undefined;
  }

  /** The first match that starts at `from` or later. */
  *find(text: string, from: number): Work<Match | undefined> {
    const linear = this.linearFor(text);
    const match = linear?.find(text, from);
    // Only a match that reaches the end can have relied on the extra line.
    if (linear && !(match?.end === text.length && this.seesExtraLine(text))) return match;
    this.program ??= new Program(this.tree);
    return yield* new Backtracker(this.program, this.pattern, text).find(match?.start ?? from);
  }

  private linearFor(text: string): LinearMatcher | undefined {
    return this.linear && text.length <= this.linear.longestText ? this.linear : undefined;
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
