import { countNewlines } from "../../encoding.ts";
import { xmlPreambleLength } from "../../leftovers.ts";
import type { QuadSink } from "../quad-sink.ts";
import type { ReaderSettings, SyntaxReader } from "../reader.ts";
import { END_OF_DOCUMENT, RepairedParser } from "./parser.ts";
import { XmlEntities } from "./xml-entities.ts";

/** The start of a comment or a processing instruction that has not ended yet, or too little to tell. */
const UNDECIDED = /^(<(!-?)?$|<!--|<\?(?!xml\s)|$)/;
/** Past this it is left to the parser, which does not read it anew with each piece. */
const LONGEST_UNDECIDED = 1 << 20;

/** RDF/XML: one document, or several that were joined into one file. */
export class RdfXmlReader implements SyntaxReader {
  readonly prompt = true;
  private readonly sink: QuadSink;
  private readonly baseIri: string | undefined;
  private readonly entities: XmlEntities;
  private sax: RepairedParser["sax"] | undefined;
  /** The characters that the parser has been given. */
  private written = 0;
  /** What has come since the last document, and may yet turn out to mean nothing. */
  private preamble = "";
  private linesBefore = 0;
  private documents = 0;
  private lastLine: number | undefined;

  constructor(sink: QuadSink, { baseIri, limits }: ReaderSettings) {
    this.sink = sink;
    this.baseIri = baseIri;
    this.entities = new XmlEntities(limits.maxEntityExpansion);
  }

  get line(): number {
    return this.lastLine ?? this.linesBefore + (this.sax?.line ?? 1);
  }

  write(text: string): void {
    this.entities.noteInput(text.length);
    for (let rest = text; rest !== ""; ) rest = this.sax ? this.readDocument(this.sax, rest) : this.readPreamble(rest);
  }

  /** The library never closes its XML parser, and so accepts a file that is cut short. */
  end(): void {
    if (this.sax === undefined && this.preamble === "" && this.documents > 0) return;
    const sax = this.sax ?? this.beginDocument().write(this.preamble);
    this.lastLine = this.line;
    sax.close();
  }

  /** Returns the start of the next document, once that has come. */
  private readPreamble(text: string): string {
    const all = this.preamble + text;
    const length = xmlPreambleLength(all);
    const rest = all.slice(length);
    this.linesBefore += countNewlines(all.slice(0, length));
    this.preamble = rest.length < LONGEST_UNDECIDED && UNDECIDED.test(rest) ? rest : "";
    if (this.preamble === rest) return "";
    this.beginDocument();
    return rest;
  }

  /** Returns what follows the document, once that has ended. */
  private readDocument(sax: RepairedParser["sax"], text: string): string {
    try {
      sax.write(text);
      this.written += text.length;
      return "";
    } catch (caught) {
      if (caught !== END_OF_DOCUMENT) throw caught;
      this.linesBefore += sax.line - 1;
      this.sax = undefined;
      return text.slice(sax.position - this.written);
    }
  }

  private beginDocument(): RepairedParser["sax"] {
    if (this.documents++ > 0) this.sink.beginDocument();
    this.entities.forget();
    this.written = 0;
    this.sax = new RepairedParser(this.sink, this.entities, this.baseIri).sax;
    return this.sax;
  }
}
