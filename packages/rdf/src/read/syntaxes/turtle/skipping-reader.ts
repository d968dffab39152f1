import type { Quad } from "@rdfjs/types";
import { notUtf8 } from "../../encoding.ts";
import { Refusal } from "../../refusal.ts";
import { strayByteIn } from "../../text-stream.ts";
import type { QuadSink } from "../quad-sink.ts";
import type { ReaderSettings, SyntaxReader } from "../reader.ts";
import type { Declarations } from "./n3.ts";
import { TurtleReader } from "./reader.ts";

/** A return in the last place does not count, as a line feed may follow it. */
const LINE_END = /\r\n|\n|\r(?!$)/g;
/** A string or an IRI, closed or not, or a comment. A long string that is not closed leaves its opening in group 1. */
const QUOTED = /""".*?"""|'''.*?'''|("""|''')|"[^"\\]*(?:\\.[^"\\]*)*"?|'[^'\\]*(?:\\.[^'\\]*)*'?|<[^>]*>?|#.*/gs;
const GOES_ON = /"""|'''|\{|[;,[(]\s*$/;
const DIRECTIVE = /(^|[\s.])@(prefix|base)\b|^\s*(prefix|base)\s/i;
/** A statement that has not ended after so many lines is no line with a missing dot. */
const MOST_OPEN_LINES = 8;

/**
 * Turtle that is read a line at a time, so that a faulty statement with a line to itself can be left out. After any
 * other fault the rest of the file is in doubt, so that one is refused. A valid file reads as it would without.
 */
export class SkippingReader implements SyntaxReader {
  readonly prompt = true;
  private readonly syntax: "turtle" | "trig";
  private readonly sink: QuadSink;
  private readonly settings: ReaderSettings;
  private reader: TurtleReader;
  private unfinishedLine = "";
  private heldReturn = "";
  private nextLine = 1;
  /** The lines since the last whole statement, while the first of them may yet be skipped. */
  private open: string[] | undefined = [];
  /** What those lines have stated. */
  private held: string[] = [];

  constructor(syntax: "turtle" | "trig", sink: QuadSink, settings: ReaderSettings) {
    this.syntax = syntax;
    this.sink = sink;
    this.settings = settings;
    this.reader = this.newReader({ base: settings.baseIri });
  }

  get line(): number {
    return this.reader.line;
  }

  write(text: string): void {
    const fresh = this.heldReturn + text;
    let start = 0;
    for (const { index, 0: ending } of fresh.matchAll(LINE_END)) {
      this.readLine(this.unfinishedLine + fresh.slice(start, index + ending.length));
      this.unfinishedLine = "";
      start = index + ending.length;
    }
    this.heldReturn = fresh.endsWith("\r") ? "\r" : "";
    this.unfinishedLine += fresh.slice(start, fresh.length - this.heldReturn.length);
  }

  end(): void {
    if (this.unfinishedLine !== "") this.readLine(`${this.unfinishedLine}\n`);
    // Skipping a line starts a new parser, which has to be ended in its turn.
    for (let ended: TurtleReader | undefined; ended !== this.reader; ) {
      ended = this.reader;
      this.attempt(() => this.reader.end());
    }
  }

  private readLine(line: string): void {
    this.nextLine++;
    this.open?.push(line);
    this.attempt(() => {
      const stray = strayByteIn(line);
      if (stray !== undefined) {
        this.reader.line = this.nextLine - 1;
        throw new Refusal(notUtf8(stray));
      }
      this.reader.write(line);
      if (this.reader.parser.isBetweenStatements) this.release([]);
      else if (this.open === undefined || this.open.length > MOST_OPEN_LINES || !standsAlone(line))
        this.release(undefined);
    });
  }

  private release(open: string[] | undefined): void {
    for (const line of this.held.splice(0)) this.sink.addLine(line);
    this.open = open;
  }

  /** On a refusal, skips the first of the open lines and reads the others again. */
  private attempt(step: () => void): void {
    try {
      step();
    } catch (caught) {
      const [first, ...others] = this.open ?? [];
      if (!(caught instanceof Refusal) || first === undefined || !standsAlone(first)) throw caught;
      this.nextLine -= others.length;
      const line = this.nextLine - 1;
      const cause = this.reader.line === line ? caught.message : "the statement does not end on its line";
      this.settings.onSkippedLine?.(this.settings.name, { code: caught.code, line, cause });
      this.open = [];
      this.held = [];
      this.reader = this.newReader(this.reader.parser.declarations);
      for (const other of others) this.readLine(other);
    }
  }

  private newReader(declared: Declarations): TurtleReader {
    const { sink } = this;
    const target = { factory: sink.factory, add: (quad: Quad): void => void this.held.push(sink.lineOf(quad)) };
    return new TurtleReader(this.syntax, target, declared, this.nextLine);
  }
}

/** Whether the meaning of the lines that follow cannot depend on this one. */
function standsAlone(line: string): boolean {
  const bare = line.replace(QUOTED, " $1");
  return !GOES_ON.test(bare) && !DIRECTIVE.test(bare);
}
