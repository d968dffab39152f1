import { type Literal, type Term, termText, XSD_STRING } from "@tartan/rdf";
import { exact, floating, type Numeric, numericLiteral } from "@tartan/rdf/xsd";
import { type PageTexts, WORD_OVERRUN } from "@tartan/storage";
import { dictionaryTag, Kind, putValue, readValue, Tag, type Values } from "@tartan/storage/ids";
import { copyText } from "./copy-text.ts";

const KINDS_BY_TAG = [Kind.IRI, Kind.BLANK, Kind.STRING, Kind.LANGUAGE_STRING];

export function putTerm(term: Term, values: Values, at: number): void {
  if (term.kind !== "literal") values.kinds[at] = term.kind === "iri" ? Kind.IRI : Kind.BLANK;
  else if (term.language !== "") values.kinds[at] = Kind.LANGUAGE_STRING;
  else if (term.datatype === XSD_STRING) values.kinds[at] = Kind.STRING;
  else putValue(term, values, at);
}

/** For a number that is not rough. */
export function numericOf(kind: number, number: number, detail: number): Numeric {
  if (kind >= Kind.FLOAT) return floating(kind === Kind.FLOAT ? "float" : "double", number);
  return exact(kind === Kind.INTEGER ? "integer" : "decimal", number.toFixed(detail));
}

export function numberTerm(kind: number, number: number, detail: number): Literal {
  return numericLiteral(numericOf(kind, number, detail));
}

/** A page of terms that a query has computed, numbered as they are added. A number gets its text only when it is read. */
export class LocalTerms implements PageTexts {
  texts: Buffer = Buffer.alloc(WORD_OVERRUN);
  words: DataView = viewOf(this.texts);
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  private size = 0;
  /** The kind, the number and the detail of each term that came as a number, which has its place here as its start. */
  private readonly numbers: number[] = [];

  addText(text: string): number {
    this.starts.push(this.size);
    return this.ends.push(this.write(text)) - 1;
  }

  addBytes(source: PageTexts, start: number, end: number): number {
    this.makeRoom(end - start);
    this.starts.push(this.size);
    this.size = copyText(source, start, end, this.texts, this.words, this.size);
    return this.ends.push(this.size) - 1;
  }

  addNumber(kind: number, number: number, detail: number): number {
    this.starts.push(this.numbers.push(kind, number, detail) - 3);
    return this.ends.push(0) - 1;
  }

  /** Makes `starts` and `ends` hold for a term. */
  spell(term: number): void {
    if (this.ends[term] > 0) return;
    const [kind, number, detail] = this.numbers.slice(this.starts[term], this.starts[term] + 3);
    this.starts[term] = this.size;
    this.ends[term] = this.write(termText(numberTerm(kind, number, detail)));
  }

  textOf(term: number): string {
    this.spell(term);
    return this.texts.toString("utf8", this.starts[term], this.ends[term]);
  }

  putValue(term: number, values: Values, at: number): void {
    const start = this.starts[term];
    const end = this.ends[term];
    if (end === 0) {
      values.kinds[at] = this.numbers[start];
      values.numbers[at] = this.numbers[start + 1];
      values.details[at] = this.numbers[start + 2];
      return;
    }
    const tag = dictionaryTag(this.texts, start, end);
    if (tag === Tag.otherLiteral) readValue(this, start, end, values, at);
    else values.kinds[at] = KINDS_BY_TAG[tag];
  }

  private write(text: string): number {
    this.makeRoom(3 * text.length);
    this.size += this.texts.write(text, this.size);
    return this.size;
  }

  private makeRoom(bytes: number): void {
    const needed = this.size + bytes + WORD_OVERRUN;
    if (needed <= this.texts.length) return;
    const larger = Buffer.alloc(Math.max(needed, 4 * this.texts.length, 1024));
    this.texts.copy(larger, 0, 0, this.size);
    this.texts = larger;
    this.words = viewOf(larger);
  }
}

function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
