import {
  AT_SIGN,
  BACKSLASH,
  Bytes,
  byteTable,
  CARET,
  COLON,
  DOT,
  GREATER_THAN,
  HYPHEN,
  LESS_THAN,
  LINE_FEED,
  Output,
  QUOTE,
  RETURN,
  SPACE,
  StopBytes,
  TAB,
} from "../bytes.ts";
import { NAME_PART, NAME_START } from "../names.ts";
import { XSD_STRING } from "../term.ts";
import { IS_KEPT_ESCAPE, writeCanonical } from "./canonical.ts";
import { pastLimit } from "./limits.ts";
import { excerpt, Refusal, rdf12 } from "./refusal.ts";

export const LINE_END = new StopBytes(/[\r\n]/);

export const IRI_STOP = new StopBytes(/[<>"{}|^`\\\0- ]/);
// biome-ignore lint/suspicious/noControlCharactersInRegex: control characters are what is escaped
const STRING_STOP = new StopBytes(/["\\\0-\x1f]/);
const ASCII_LABEL_STOP = new StopBytes(/[^\w.-]/);
const LABEL_STOP = new StopBytes(/[^\w.\x80-\xff-]/);
const LABEL = new RegExp(`^[${NAME_START}0-9][${NAME_PART}]*$`, "u");
const IS_LETTER = byteTable(/[A-Za-z]/);
const IS_LETTER_OR_DIGIT = byteTable(/[A-Za-z0-9]/);
const IS_CAPITAL = byteTable(/[A-Z]/);
const IS_IN_SCHEME = byteTable(/[A-Za-z0-9+.-]/);
const STRING_DATATYPE = new Bytes(`<${XSD_STRING}>`);
const LOWER_CASE_BIT = 0x20;

/**
 * Checks the terms of https://www.w3.org/TR/n-quads/#sec-grammar. Each method takes the offset at which a term
 * starts, returns the offset after it, and leaves the place of its term text in `start` and `end`: the input itself
 * where that is canonical, and else a rewriting after a copy of the input. The input must end in a line end.
 */
export class TermScanner {
  start = 0;
  end = 0;
  private source = new Bytes("");
  private readonly rewritten = new Output();
  private readonly maxSize: number;

  constructor(maxSize: number) {
    this.maxSize = maxSize;
  }

  /** What `start` and `end` have referred to since `reset`. */
  get bytes(): Uint8Array {
    return this.rewritten.length > 0 ? this.rewritten.content : this.source.array;
  }

  reset(source: Bytes): void {
    this.source = source;
    this.rewritten.length = 0;
  }

  skipSpace(from: number): number {
    const { array } = this.source;
    let at = from;
    while (array[at] === SPACE || array[at] === TAB) at++;
    return at;
  }

  /** The refusal of whatever stands at `at`. */
  expected(what: string, at: number): Refusal {
    const found = this.source.array.toString(
      "utf8",
      at,
      Math.min(at + 200, LINE_END.find(this.source, at, this.source.length)),
    );
    if (/^(@prefix|@base|PREFIX|BASE)\b/.test(found))
      return new Refusal(
        `${excerpt(found)} is Turtle, which this format does not allow; name the format turtle or trig`,
      );
    return new Refusal(`expected ${what}, found ${found === "" ? "the end of the line" : excerpt(found)}`);
  }

  iri(start: number): number {
    const { source } = this;
    const close = IRI_STOP.find(source, start + 1, source.length);
    if (source.array[close] !== GREATER_THAN) return this.escapedIri(start, close);
    requireScheme(source.array, start, close);
    if (close - start - 1 > this.maxSize) throw this.tooLarge("an IRI");
    return this.inPlace(start, close + 1);
  }

  blankNode(start: number): number {
    if (this.source.array[start + 1] !== COLON) throw this.expected("a blank node", start);
    const end = endOfLabel(this.source, start);
    if (end < 0) throw this.expected("a blank node label", start);
    if (end - start - 2 > this.maxSize) throw this.tooLarge("a blank node label");
    return this.inPlace(start, end);
  }

  literal(start: number): number {
    const { source } = this;
    const { array } = source;
    let canonical = true;
    let close = STRING_STOP.find(source, start + 1, source.length);
    while (array[close] !== QUOTE) {
      const escaped = array[close] === BACKSLASH;
      if (escaped) close++;
      if (array[close] === LINE_FEED || array[close] === RETURN) throw new Refusal("a literal has no closing quote");
      if (!escaped || IS_KEPT_ESCAPE[array[close]] === 0) canonical = false;
      close = STRING_STOP.find(source, close + 1, source.length);
    }
    if (close - start - 1 > this.maxSize) throw this.tooLarge("a literal");
    const suffix = this.skipSpace(close + 1);
    if (array[suffix] === AT_SIGN) return this.languageTag(start, close, suffix, canonical);
    if (array[suffix] === CARET) return this.datatype(start, close, suffix, canonical);
    if (canonical) return this.inPlace(start, close + 1);
    this.rewrite(start, close, "string");
    return close + 1;
  }

  private languageTag(start: number, close: number, tag: number, canonical: boolean): number {
    const { array } = this.source;
    const end = endOfLanguageTag(array, tag);
    if (end < 0) throw this.expected("a language tag", tag);
    let capitals = 0;
    for (let at = tag; at < end; at++) capitals |= IS_CAPITAL[array[at]];
    if (canonical && capitals === 0 && tag === close + 1) return this.inPlace(start, end);
    this.rewrite(start, close, "string");
    writeLowerCase(this.rewritten, array, tag, end);
    this.end = this.rewritten.length;
    return end;
  }

  private datatype(start: number, close: number, carets: number, canonical: boolean): number {
    const { source } = this;
    const open = source.array[carets + 1] === CARET ? this.skipSpace(carets + 2) : carets;
    if (source.array[open] !== LESS_THAN) throw this.expected("^^ and a datatype IRI", carets);
    const end = this.iri(open);
    const escaped = this.start !== open;
    const holder = escaped ? new Bytes(this.bytes) : source;
    const isString = holder.matches(this.start, this.end, STRING_DATATYPE);
    if (canonical && isString) this.inPlace(start, close + 1);
    else if (canonical && !escaped && open === close + 3) this.inPlace(start, end);
    else {
      this.rewrite(start, close, "string");
      if (isString) return end;
      this.rewritten.copy(source, carets, carets + 2);
      writeCanonical(this.rewritten, source, open, end, "iri");
      this.end = this.rewritten.length;
    }
    return end;
  }

  private escapedIri(start: number, firstStop: number): number {
    const { source } = this;
    let close = firstStop;
    while (source.array[close] === BACKSLASH) close = IRI_STOP.find(source, close + 1, source.length);
    const stop = source.array[close];
    if (stop === LESS_THAN && close === start + 1) throw rdf12("a triple term");
    if (stop === LINE_FEED || stop === RETURN) throw new Refusal("an IRI has no closing >");
    if (stop !== GREATER_THAN) {
      const name = stop === SPACE ? "a space" : excerpt(String.fromCharCode(stop));
      throw new Refusal(`an IRI cannot hold ${name}: ${excerpt(source.array.toString("utf8", start, close + 1))}`);
    }
    if (close - start - 1 > this.maxSize) throw this.tooLarge("an IRI");
    this.rewrite(start, close, "iri");
    requireScheme(this.rewritten.content, this.start, this.end - 1);
    return close + 1;
  }

  private inPlace(start: number, end: number): number {
    this.start = start;
    this.end = end;
    return end;
  }

  private rewrite(open: number, close: number, kind: "iri" | "string"): void {
    const { rewritten, source } = this;
    if (rewritten.length === 0) rewritten.copy(source);
    this.start = rewritten.length;
    writeCanonical(rewritten, source, open, close + 1, kind);
    this.end = rewritten.length;
  }

  private tooLarge(subject: string): Refusal {
    return new Refusal(pastLimit(subject, "maxLiteralSize", this.maxSize), "limit-exceeded");
  }
}

/** The end of the blank node whose `_` is at `start`, or -1 if it is none. */
export function endOfLabel(source: Bytes, start: number): number {
  const { array } = source;
  if (array[start + 1] !== COLON) return -1;
  const label = start + 2;
  const asciiEnd = ASCII_LABEL_STOP.find(source, label, source.length);
  let end = array[asciiEnd] < 0x80 ? asciiEnd : LABEL_STOP.find(source, asciiEnd, source.length);
  while (array[end - 1] === DOT) end--;
  const plain = end <= asciiEnd && IS_LETTER_OR_DIGIT[array[label]] === 1;
  return plain || LABEL.test(array.toString("utf8", label, end)) ? end : -1;
}

/** The end of the language tag whose `@` is at `start`, or -1 if it is none. */
export function endOfLanguageTag(array: Buffer, start: number): number {
  let end = start;
  for (let allowed = IS_LETTER; end === start || array[end] === HYPHEN; allowed = IS_LETTER_OR_DIGIT) {
    if (end > start && array[end + 1] === HYPHEN) throw rdf12("a base direction");
    if (allowed[array[++end]] === 0) return -1;
    while (allowed[array[end]] === 1) end++;
  }
  return end;
}

export function writeLowerCase(output: Output, array: Buffer, start: number, end: number): void {
  for (let at = start; at < end; at++) output.byte(array[at] | (IS_CAPITAL[array[at]] * LOWER_CASE_BIT));
}

export function startsWithScheme(array: Buffer, start: number): boolean {
  if (IS_LETTER[array[start]] === 0) return false;
  let at = start + 1;
  while (IS_IN_SCHEME[array[at]] === 1) at++;
  return array[at] === COLON;
}

function requireScheme(array: Buffer, open: number, close: number): void {
  if (startsWithScheme(array, open + 1)) return;
  const text = excerpt(array.toString("utf8", open, close + 1));
  throw new Refusal(`${text} is a relative IRI, which this format does not allow; Turtle does, given a base`);
}
