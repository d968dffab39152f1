import type { Work } from "../work.ts";
import { compileRegex, type Regex } from "./regex.ts";
import type { Match } from "./tree.ts";

const REFERENCE = /\\([\\$])|\$(\d+)/g;
const MATCHES_BETWEEN_YIELDS = 64;

/** The arguments of the latest call that were valid. A query seldom has others. */
let checked: { readonly regex: Regex; readonly replacement: string } | undefined;

/** https://www.w3.org/TR/xpath-functions-31/#func-replace. Undefined is an error. */
export function* replaceMatches(
  text: string,
  pattern: string,
  replacement: string,
  flags: string,
): Work<string | undefined> {
  const regex = compileRegex(pattern, flags);
  if (!regex) return undefined;
  const verbatim = !(replacement.includes("$") || replacement.includes("\\")) || flags.includes("q");
  if (checked?.regex !== regex || checked.replacement !== replacement) {
    if (yield* regex.test("")) return undefined;
    if (!verbatim && /[\\$]/.test(replacement.replace(REFERENCE, ""))) return undefined;
    checked = { regex, replacement };
  }
  const quick = regex.quickFor(text);
  let result = "";
  let copied = 0;
  for (let from = 0, count = 1; from <= text.length; count++) {
    const match = quick ? quick.find(text, from) : yield* regex.find(text, from);
    if (!match) break;
    result += text.slice(copied, match.start) + (verbatim ? replacement : expand(replacement, match, regex.groups));
    copied = match.end;
    // A boundary or a look-around can match nothing in a text that is not empty.
    from = match.end > match.start ? copied : copied + String.fromCodePoint(text.codePointAt(copied) ?? 0).length;
    if (count % MATCHES_BETWEEN_YIELDS === 0) yield;
  }
  return result + text.slice(copied);
}

function expand(replacement: string, match: Match, groups: number): string {
  return replacement.replace(REFERENCE, (_: string, escaped: string | undefined, digits: string): string => {
    if (escaped) return escaped;
    // Digits that would name a group beyond the last are plain text.
    let length = 1;
    while (length < digits.length && Number(digits.slice(0, length + 1)) <= Math.max(groups, 9)) length++;
    const number = Number(digits.slice(0, length));
    return ((number <= groups && match.group(number)) || "") + digits.slice(length);
  });
}
