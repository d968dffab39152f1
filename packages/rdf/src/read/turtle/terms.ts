import { APOSTROPHE, Bytes, type Output, QUOTE, UNDERSCORE } from "../../bytes.ts";
import { RDF } from "../../term.ts";
import { pastLimit } from "../limits.ts";
import { Refusal } from "../refusal.ts";
import { endOfLabel } from "../term-scanner.ts";
import { type Cursor, END } from "./cursor.ts";
import { writeBoolean, writeNumber, writeQuoted } from "./literals.ts";
import { colonOf, endOfWord, type Names } from "./names.ts";

const TYPE = new Bytes(`<${RDF}type>`);
/** Keeps the labels in a file apart from those made up for it. */
const LABELLED = new Bytes("_:n");
const LETTER_A = 0x61;
const DIGIT_ZERO = 0x30;

/** Reads the terms that are one token, and writes their term text. Each method takes the cursor's byte. */
export class Terms {
  private readonly cursor: Cursor;
  private readonly output: Output;
  private readonly names: Names;
  private readonly maxSize: number;
  private readonly unlabelled: Bytes;
  private newNodes = 0;

  /** The blank nodes that it makes up are its own among the chunks of a file, by the chunk's `ordinal`. */
  constructor(cursor: Cursor, output: Output, names: Names, ordinal: number, maxSize: number) {
    this.cursor = cursor;
    this.output = output;
    this.names = names;
    this.maxSize = maxSize;
    this.unlabelled = new Bytes(`_:g${ordinal}_`);
  }

  /** The letters at the cursor, unless they start a prefixed name. */
  get keyword(): string {
    const { source, at } = this.cursor;
    return colonOf(source, at) < 0 ? this.cursor.text(at, endOfWord(source, at)).replace(/[^A-Za-z].*/s, "") : "";
  }

  /** False when neither an IRI nor a label starts here. */
  node(byte: number): boolean {
    if (byte !== UNDERSCORE) return this.iri(byte);
    const { cursor, output } = this;
    const end = endOfLabel(cursor.source, cursor.at);
    if (end < 0) throw cursor.expected("a blank node label");
    this.limit("a blank node label", end - cursor.at - 2);
    output.copy(LABELLED);
    output.copy(cursor.source, cursor.at + 2, end);
    cursor.at = end;
    return true;
  }

  verb(byte: number): void {
    const { cursor } = this;
    if (this.iri(byte)) return;
    const isAlone = endOfWord(cursor.source, cursor.at) === cursor.at + 1;
    if (byte !== LETTER_A || !isAlone) throw cursor.expected("a predicate");
    cursor.at++;
    this.output.copy(TYPE);
  }

  object(byte: number): void {
    const { cursor, output } = this;
    if (byte === END) throw cursor.expected("an object");
    const { at } = cursor;
    if (byte === QUOTE || byte === APOSTROPHE) this.limit("a literal", writeQuoted(cursor, output, this.names));
    else if (writeNumber(cursor, output)) this.limit("a literal", cursor.at - at);
    else if (!this.node(byte)) {
      const { keyword } = this;
      if (keyword !== "true" && keyword !== "false") throw cursor.expected("an object");
      writeBoolean(cursor, output, at + keyword.length);
    }
  }

  newBlankNode(): void {
    const { output } = this;
    output.copy(this.unlabelled);
    // The digits go backwards, which is as unique and takes no string.
    for (let left = this.newNodes++; left > 0; left = Math.floor(left / 10)) output.byte(DIGIT_ZERO + (left % 10));
  }

  private iri(byte: number): boolean {
    const start = this.output.length;
    if (byte === END || !this.names.write(byte)) return false;
    this.limit("an IRI", this.output.length - start - 2);
    return true;
  }

  private limit(subject: string, size: number): void {
    if (size > this.maxSize) throw new Refusal(pastLimit(subject, "maxLiteralSize", this.maxSize), "limit-exceeded");
  }
}
