import { XSD_STRING } from "@tartan/rdf";
import type { Expression } from "@tartan/sparql/algebra";
import { compileRegex } from "@tartan/sparql/expression";
import { Tag, tagOf } from "@tartan/storage/ids";
import { UNBOUND, vectorAt } from "../batch/batch.ts";
import type { Execution } from "../execution.ts";
import { lexicalEnd } from "../terms/lexical-end.ts";
import { ERROR, FALSE, TRUE, type TruthKernel, UNDECIDED } from "./truth.ts";

/** Decides on a term's text, from `start` up to `end`, given its tag. */
type TextTest = (bytes: Uint8Array, start: number, end: number, tag: number) => number;

interface Search {
  readonly needle: string;
  readonly atStart: boolean;
  readonly atEnd: boolean;
  readonly ignoresCase: boolean;
  /** Whether a text with the needle passes, or only may. */
  readonly decides: boolean;
}

const BACKSLASH = 0x5c;
const HYPHEN = 0x2d;
/** Such text reads the same as term text, with no escape. */
const UNESCAPED = /^[^\p{Cc}"\\]*$/u;
const IRI_SAFE = /^[^<>{}|^` ]*$/;
const ASCII = /^[ -~]*$/;
const PLAIN_PATTERN = /^(\^?)([^\\.?*+{}()[\]|^$]*)(\$?)$/;

/** Decides string and language tests on the dictionary's bytes, with no string made. */
export function textKernel(
  { name, args }: Expression & { type: "call" },
  execution: Execution,
): TruthKernel | undefined {
  const [first, second, third] = [args[0] as Expression | undefined, plainString(args[1]), plainString(args[2])];
  if (!first || second === undefined || (args.length > 2 && third === undefined)) return undefined;
  const tagged = argumentOf("lang", first);
  if (tagged && (name === "=" || name === "langmatches"))
    return onTexts(tagged, languageTest(second, name !== "="), execution);
  const lowered = argumentOf("lcase", first);
  const search = searchFor(name, second, third ?? "");
  if (!search || !UNESCAPED.test(search.needle)) return undefined;
  if (lowered && search.needle !== search.needle.toLowerCase()) return undefined;
  const ignoresCase = search.ignoresCase || lowered !== undefined;
  if (ignoresCase && !ASCII.test(search.needle)) return undefined;
  const stringified = argumentOf("str", lowered ?? first);
  // Without STR, a language or a datatype would count too.
  if (name === "=" && !stringified) return undefined;
  return onTexts(
    stringified ?? lowered ?? first,
    searchTest({ ...search, ignoresCase }, stringified !== undefined),
    execution,
  );
}

function plainString(expression: Expression | undefined): string | undefined {
  const term = expression?.type === "constant" ? expression.term : undefined;
  return term?.kind === "literal" && term.datatype === XSD_STRING ? term.value : undefined;
}

function argumentOf(name: string, expression: Expression): Expression | undefined {
  return expression.type === "call" && expression.name === name ? expression.args[0] : undefined;
}

function searchFor(name: string, text: string, flags: string): Search | undefined {
  if (name === "contains" || name === "strstarts" || name === "strends" || name === "=") {
    return {
      needle: text,
      atStart: name === "strstarts" || name === "=",
      atEnd: name === "strends" || name === "=",
      ignoresCase: false,
      decides: true,
    };
  }
  if (name !== "regex" || (flags !== "" && flags !== "i")) return undefined;
  const ignoresCase = flags === "i";
  const plain = PLAIN_PATTERN.exec(text);
  if (plain) return { needle: plain[2], atStart: plain[1] !== "", atEnd: plain[3] !== "", ignoresCase, decides: true };
  // An invalid pattern is an error for every text, which is not the same as no match.
  const required = compileRegex(text, flags)?.required;
  if (!required?.text) return undefined;
  return { needle: required.text, atStart: false, atEnd: false, ignoresCase: required.ignoresCase, decides: false };
}

function onTexts(operand: Expression, test: TextTest, execution: Execution): TruthKernel | undefined {
  if (operand.type !== "variable") return undefined;
  const slot = execution.slot(operand.name);
  return async (batch) => {
    const { ids, texts } = await execution.terms.view(vectorAt(batch, slot));
    const { pages, starts, ends } = texts;
    const truths = new Uint8Array(batch.length);
    for (let at = 0; at < truths.length; at++) {
      const tag = tagOf(ids[at]);
      if (at > 0 && ids[at] === ids[at - 1]) truths[at] = truths[at - 1];
      else if (ids[at] === UNBOUND || tag === Tag.blankNode) truths[at] = ERROR;
      else truths[at] = tag <= Tag.otherLiteral ? test(pages[at].texts, starts[at], ends[at], tag) : UNDECIDED;
    }
    return truths;
  };
}

/** `isRange` is LANGMATCHES' basic filtering. Stored tags are in lower case. */
function languageTest(wanted: string, isRange: boolean): TextTest {
  const tag = Buffer.from(isRange ? wanted.toLowerCase() : wanted);
  const isAny = isRange && wanted === "*";
  return (bytes, _start, end, kind) => {
    if (kind === Tag.iri) return ERROR;
    if (kind !== Tag.languageString) return tag.length === 0 ? UNDECIDED : FALSE;
    const from = lexicalEnd(bytes, end, kind) + 2;
    const to = from + tag.length;
    if (isAny) return TRUE;
    const endsThere = to === end || (isRange && to < end && bytes[to] === HYPHEN);
    return endsThere && holdsAt(bytes, from, tag, SAME_CASE) ? TRUE : FALSE;
  };
}

const SAME_CASE = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const LOWER_CASE = SAME_CASE.map((byte) => (byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte));

function holdsAt(bytes: Uint8Array, from: number, needle: Uint8Array, fold: Uint8Array): boolean {
  for (let at = 0; at < needle.length; at++) if (fold[bytes[from + at]] !== needle[at]) return false;
  return true;
}

/** Horspool's table: how far the needle can move on, by the byte that its last one lies over. */
function shiftsOf(needle: Uint8Array, fold: Uint8Array): Int32Array {
  const shifts = new Int32Array(256).fill(needle.length);
  for (let at = 0; at < needle.length - 1; at++) shifts[needle[at]] = needle.length - 1 - at;
  return Int32Array.from(fold, (folded) => shifts[folded]);
}

/** A miss in the bytes is a miss in the value. A hit may be part of an escape, and only ASCII folds byte by byte. */
function searchTest({ needle: text, atStart, atEnd, ignoresCase, decides }: Search, takesAnyTerm: boolean): TextTest {
  const needle = Buffer.from(ignoresCase ? text.toLowerCase() : text);
  const fold = ignoresCase ? LOWER_CASE : SAME_CASE;
  const shifts = shiftsOf(needle, fold);
  const lastByte = needle.at(-1);
  const suitsIris = IRI_SAFE.test(text);
  return (bytes, start, end, tag) => {
    if (!takesAnyTerm && tag !== Tag.string && tag !== Tag.languageString) return ERROR;
    if (tag === Tag.iri && !suitsIris) return UNDECIDED;
    const from = start + 1;
    const to = lexicalEnd(bytes, end, tag);
    const last = atStart ? Math.min(from, to - needle.length) : to - needle.length;
    let at = atEnd ? Math.max(from, to - needle.length) : from;
    while (at <= last && needle.length > 0) {
      const byte = bytes[at + needle.length - 1];
      if (fold[byte] === lastByte && holdsAt(bytes, at, needle, fold)) break;
      at += shifts[byte];
    }
    const isHit = at <= last;
    if (isHit ? !decides : !ignoresCase) return isHit ? UNDECIDED : FALSE;
    for (let each = from; each < to; each++) {
      if (bytes[each] === BACKSLASH || (ignoresCase && bytes[each] >= 0x80)) return UNDECIDED;
    }
    return isHit ? TRUE : FALSE;
  };
}
