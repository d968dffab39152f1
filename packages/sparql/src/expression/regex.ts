import { RE2JS, RE2JSException } from "re2js";
import { translateRegex } from "./regex-syntax.ts";

/** An XPath regular expression. No pattern makes it take exponential time. */
export interface Regex {
  test(text: string): boolean;
  matchAll(text: string): Iterable<RegExpMatchArray>;
}

const CACHED_PATTERNS = 64;
const cache = new Map<string, Regex | undefined>();
let latest: { pattern: string; flags: string; regex: Regex | undefined } | undefined;

/** Undefined if the pattern or the flags are invalid. */
export function compileRegex(pattern: string, flags: string): Regex | undefined {
  if (latest?.pattern === pattern && latest.flags === flags) return latest.regex;
  if (!/^[smixq]*$/.test(flags)) return undefined;
  const key = `${flags}/${pattern}`;
  if (!cache.has(key)) {
    if (cache.size === CACHED_PATTERNS) cache.clear();
    cache.set(key, build(pattern, flags));
  }
  latest = { pattern, flags, regex: cache.get(key) };
  return latest.regex;
}

/** https://www.w3.org/TR/xpath-functions-31/#func-replace */
export function replaceMatches(text: string, pattern: string, replacement: string, flags: string): string | undefined {
  const regex = compileRegex(pattern, flags);
  const verbatim = flags.includes("q") || !/[\\$]/.test(replacement);
  if (!regex || regex.test("")) return undefined;
  if (!verbatim && /[\\$]/.test(replacement.replace(REFERENCE, ""))) return undefined;
  let result = "";
  let copied = 0;
  for (const match of regex.matchAll(text)) {
    const start = match.index as number;
    result += text.slice(copied, start) + (verbatim ? replacement : expand(replacement, match));
    copied = start + match[0].length;
  }
  return result + text.slice(copied);
}

const REFERENCE = /\\([\\$])|\$(\d+)/g;

function expand(replacement: string, match: RegExpMatchArray): string {
  return replacement.replace(REFERENCE, (_: string, escaped: string | undefined, digits: string): string => {
    if (escaped) return escaped;
    // Digits that would name a group beyond the last are plain text.
    let length = 1;
    while (length < digits.length && Number(digits.slice(0, length + 1)) < Math.max(match.length, 10)) length++;
    return (match[Number(digits.slice(0, length))] ?? "") + digits.slice(length);
  });
}

/** The longest pattern for JavaScript's matcher, whose time is the product of the two lengths at worst. */
const LONGEST_NATIVE_PATTERN = 256;

function build(pattern: string, flags: string): Regex | undefined {
  try {
    const { source, backtracks } = translateRegex(pattern, flags);
    const ignoreCase = flags.includes("i");
    const multiline = flags.includes("m");
    // JavaScript ends lines at more characters than XPath does.
    if (!backtracks && !multiline && pattern.length <= LONGEST_NATIVE_PATTERN) return native(source, ignoreCase);
    const options = (ignoreCase ? RE2JS.CASE_INSENSITIVE : 0) | (multiline ? RE2JS.MULTILINE : 0);
    return RE2JS.compile(source.replaceAll("\\u{", "\\x{"), options);
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RE2JSException) return undefined;
    throw error;
  }
}

function native(source: string, ignoreCase: boolean): Regex {
  const once = new RegExp(source, ignoreCase ? "iu" : "u");
  const repeatedly = new RegExp(once, `${once.flags}g`);
  return {
    test: (text: string): boolean => once.test(text),
    matchAll: (text: string): Iterable<RegExpMatchArray> => text.matchAll(repeatedly),
  };
}
