import {
  BACKSLASH,
  Bytes,
  byteTable,
  COLON,
  DOT,
  GREATER_THAN,
  HYPHEN,
  LESS_THAN,
  Output,
  SPACE,
  StopBytes,
} from "../../bytes.ts";
import { NOT_IN_TURTLE_IRI, resolveIri } from "../../iri.ts";
import { NAME_PART, NAME_START } from "../../names.ts";
import { iri } from "../../term.ts";
import { parseTermText, termText } from "../../term-text.ts";
import { writeCanonical } from "../canonical.ts";
import { excerpt, noBase, Refusal } from "../refusal.ts";
import { IRI_STOP, startsWithScheme } from "../term-scanner.ts";
import type { Cursor } from "./cursor.ts";

/** What the directives so far have set. */
export interface Declarations {
  readonly base: string | undefined;
  readonly prefixes: ReadonlyMap<string, string>;
}

const IS_IN_WORD = byteTable(/[\w.\x80-\xff-]/);
const PLAIN_LOCAL_STOP = new StopBytes(/[^\w.:-]/);
const IS_IN_LOCAL = byteTable(/[\w.:%\\\x80-\xff-]/);
const PREFIX = new RegExp(`^((?!_)[${NAME_START}][${NAME_PART}]*)?$`, "u");
const LOCAL_ESCAPE = "%[0-9A-Fa-f]{2}|\\\\[_~.!$&'()*+,;=/?#@%-]";
const LOCAL = new RegExp(`^([${NAME_START}:0-9]|${LOCAL_ESCAPE})(?:[${NAME_PART}:]|${LOCAL_ESCAPE})*$`, "u");
const EQUALS = 0x3d;

/** The end of the prefix, or of the keyword, that starts at `start`. */
export function endOfWord({ array }: Bytes, start: number): number {
  let end = start;
  while (IS_IN_WORD[array[end]] === 1) end++;
  return end;
}

/** The offset of the colon of the prefixed name that starts at `start`, or -1 if none does. */
export function colonOf(source: Bytes, start: number): number {
  const end = endOfWord(source, start);
  return source.array[end] === COLON && (end === start || source.array[end - 1] !== DOT) ? end : -1;
}

/** Reads IRIs in both their spellings, and writes their term text. */
export class Names {
  private readonly cursor: Cursor;
  private readonly output: Output;
  private base: string | undefined;
  private readonly prefixes: Map<string, string>;
  /** By a hash of the prefix, so that a name takes no string. `opening` is term text without its `>`. */
  private readonly used = new Map<number, { readonly prefix: Bytes; readonly opening: Bytes }>();

  constructor(cursor: Cursor, output: Output, { base, prefixes }: Declarations) {
    this.cursor = cursor;
    this.output = output;
    this.base = base;
    this.prefixes = new Map(prefixes);
  }

  get declarations(): Declarations {
    return { base: this.base, prefixes: this.prefixes };
  }

  /** Reads what follows the keyword of a directive. It takes effect only once it is whole. */
  readDirective(isPrefix: boolean, hasDot: boolean): void {
    const { cursor } = this;
    const prefix = isPrefix ? this.declaredPrefix() : undefined;
    if (cursor.next() !== LESS_THAN) throw cursor.expected("an IRI");
    const value = this.resolvedIri();
    if (hasDot && cursor.next() !== DOT) throw cursor.expected("a '.' after the directive");
    if (hasDot) cursor.at++;
    if (prefix === undefined) this.base = value;
    else this.prefixes.set(prefix, value);
    this.used.clear();
  }

  /** False when no IRI starts with this byte, the cursor's. */
  write(byte: number): boolean {
    const { cursor, output } = this;
    const { source, at } = cursor;
    if (byte !== LESS_THAN) {
      const colon = colonOf(source, at);
      if (colon >= 0) this.writePrefixed(colon);
      return colon >= 0;
    }
    const close = IRI_STOP.find(source, at + 1, source.length);
    if (source.array[close] === GREATER_THAN && startsWithScheme(source.array, at + 1)) {
      cursor.at = close + 1;
      output.copy(source, at, cursor.at);
    } else {
      output.text(termText(iri(this.resolvedIri())));
    }
    return true;
  }

  private declaredPrefix(): string {
    const { cursor } = this;
    cursor.next();
    const colon = colonOf(cursor.source, cursor.at);
    const prefix = cursor.text(cursor.at, colon);
    if (colon < 0 || !PREFIX.test(prefix)) throw cursor.expected("a prefix and its ':'");
    cursor.at = colon + 1;
    return prefix;
  }

  private resolvedIri(): string {
    const { cursor } = this;
    const { source, at } = cursor;
    const { array } = source;
    let close = IRI_STOP.find(source, at + 1, source.length);
    let reference = cursor.text(at + 1, close);
    const isEscaped = array[close] === BACKSLASH;
    while (array[close] === BACKSLASH) close = IRI_STOP.find(source, close + 1, source.length);
    if (array[close] !== GREATER_THAN) {
      const isOperator = array[at + 1] === LESS_THAN || (array[at + 1] === EQUALS && array[at + 2] === SPACE);
      if (isOperator) throw cursor.expected("an IRI");
      throw new Refusal(
        `the IRI ${cursor.word} has no closing '>', or holds a space or another character that IRIs cannot`,
      );
    }
    if (isEscaped) reference = unescapedIri(source, at, close + 1);
    const value = resolveIri(reference, this.base);
    if (value === undefined) throw noBase(reference);
    cursor.at = close + 1;
    return value;
  }

  private writePrefixed(colon: number): void {
    const { cursor, output } = this;
    const { source } = cursor;
    const { array } = source;
    output.copy(this.openingOf(colon));
    const start = colon + 1;
    let end = PLAIN_LOCAL_STOP.find(source, start, source.length);
    if (array[start] === DOT || array[start] === HYPHEN) end = start;
    else if (IS_IN_LOCAL[array[end]] === 1) end = this.writeOddLocal(start);
    else {
      while (array[end - 1] === DOT) end--;
      output.copy(source, start, end);
    }
    output.byte(GREATER_THAN);
    cursor.at = end;
  }

  /** One with escapes or beyond ASCII. Gives its end. */
  private writeOddLocal(start: number): number {
    const { cursor } = this;
    const { array } = cursor.source;
    let end = start;
    while (IS_IN_LOCAL[array[end]] === 1) end += array[end] === BACKSLASH && array[end + 1] > SPACE ? 2 : 1;
    while (array[end - 1] === DOT && array[end - 2] !== BACKSLASH) end--;
    const local = cursor.text(start, end);
    if (!LOCAL.test(local)) throw cursor.expected("a prefixed name");
    this.output.text(local.replaceAll("\\", ""));
    return end;
  }

  private openingOf(colon: number): Bytes {
    const { source, at } = this.cursor;
    let hash = 0;
    for (let each = at; each < colon; each++) hash = (31 * hash + source.array[each]) & 0xffffff;
    const known = this.used.get(hash);
    if (known && source.matches(at, colon, known.prefix)) return known.opening;
    const prefix = this.cursor.text(at, colon);
    const value = this.prefixes.get(prefix);
    if (value === undefined) throw new Refusal(`Undefined prefix "${excerpt(prefix)}:"`);
    const opening = new Bytes(termText(iri(value)).slice(0, -1));
    this.used.set(hash, { prefix: new Bytes(prefix), opening });
    return opening;
  }
}

function unescapedIri(source: Bytes, start: number, end: number): string {
  const written = (): string => excerpt(source.array.toString("utf8", start, end));
  const text = new Output();
  try {
    writeCanonical(text, source, start, end, "iri");
  } catch {
    throw new Refusal(`the IRI ${written()} has an escape that is not valid`);
  }
  const { value } = parseTermText(text.content.toString());
  if (!NOT_IN_TURTLE_IRI.test(value)) return value;
  throw new Refusal(`the IRI ${written()} has an escaped space, < or >, which only N-Triples and N-Quads allow`);
}
