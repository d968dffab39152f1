import { AT_SIGN, BACKSLASH, Bytes, DOT, LESS_THAN, LETTER_U, QUOTE, StopBytes, UNDERSCORE } from "../bytes.ts";
import { XSD } from "../term.ts";

/** Term text holds neither of these. */
export const CELL_END = new StopBytes(/[\t\n]/);

const INTEGER = new Bytes(`${XSD}integer`);
const DECIMAL = new Bytes(`${XSD}decimal`);
const BOOLEAN = new Bytes(`${XSD}boolean`);
const LETTER_E = 0x65;
const SHORT_ESCAPES: Readonly<Record<string, number>> = { b: 0x08, t: 0x09, n: 0x0a, f: 0x0c, r: 0x0d };

/** `shorthand` is a bare number or boolean. */
export type CellKind = "iri" | "blank" | "string" | "language" | "typed" | "shorthand";

/** Where the parts of one cell are. It is read again for each cell, so that none costs an object. */
export class Cell {
  source = new Bytes("");
  kind: CellKind = "iri";
  /** The IRI, label or lexical form, with its escapes. */
  valueStart = 0;
  valueEnd = 0;
  /** The language tag or the datatype IRI. */
  suffixSource = this.source;
  suffixStart = 0;
  suffixEnd = 0;

  read(source: Bytes, start: number, end: number): void {
    const { array } = source;
    this.source = source;
    if (array[start] === LESS_THAN) this.setValue("iri", start + 1, end - 1);
    else if (array[start] === UNDERSCORE) this.setValue("blank", start + 2, end);
    else if (array[start] === QUOTE) this.readLiteral(start, end);
    else this.readShorthand(start, end);
  }

  private readLiteral(start: number, end: number): void {
    const { source } = this;
    let close = end - 1;
    while (source.array[close] !== QUOTE) close--;
    if (close === end - 1) {
      this.setValue("string", start + 1, close);
    } else if (source.array[close + 1] === AT_SIGN) {
      this.setValue("language", start + 1, close);
      this.setSuffix(source, close + 2, end);
    } else {
      this.setValue("typed", start + 1, close);
      this.setSuffix(source, close + 4, end - 1);
    }
  }

  private readShorthand(start: number, end: number): void {
    const { array } = this.source;
    let datatype = array[end - 1] === LETTER_E ? BOOLEAN : INTEGER;
    for (let at = start; at < end; at++) if (array[at] === DOT) datatype = DECIMAL;
    this.setValue("shorthand", start, end);
    this.setSuffix(datatype, 0, datatype.length);
  }

  private setValue(kind: CellKind, start: number, end: number): void {
    this.kind = kind;
    this.valueStart = start;
    this.valueEnd = end;
  }

  private setSuffix(source: Bytes, start: number, end: number): void {
    this.suffixSource = source;
    this.suffixStart = start;
    this.suffixEnd = end;
  }
}

/** The character that starts at `at` in term text, if it is ASCII or escaped. Only ASCII is ever escaped. */
export function characterAt(array: Buffer, at: number): number {
  if (array[at] !== BACKSLASH) return array[at];
  if (array[at + 1] === LETTER_U) return Number.parseInt(array.toString("latin1", at + 2, at + 6), 16);
  return SHORT_ESCAPES[String.fromCharCode(array[at + 1])] ?? array[at + 1];
}

/** How many bytes `characterAt` reads. */
export function characterLength(array: Buffer, at: number): number {
  return array[at] !== BACKSLASH ? 1 : array[at + 1] === LETTER_U ? 6 : 2;
}
