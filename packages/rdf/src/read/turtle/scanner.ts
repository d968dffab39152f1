import { LINE_FEED, Output, RETURN } from "../../bytes.ts";
import type { LineFault } from "../limits.ts";
import type { ScanOptions } from "../line-scanner.ts";
import { CANNOT_SKIP, Refusal } from "../refusal.ts";
import { type Scanned, Statements } from "../statements.ts";
import { CUT_SHORT, Cursor, END } from "./cursor.ts";
import { Grammar, type Nesting, NO_STATEMENT } from "./grammar.ts";
import { type Declarations, Names } from "./names.ts";
import { isToBlame, type Mark } from "./skipping.ts";
import { Terms } from "./terms.ts";

/** Bytes of term text. Prefixes can make a chunk grow without bound, so it is given in portions. */
const PORTION = 1 << 18;
/** A portion ends within a line that might yet be skipped only when it has grown to this. */
const LARGEST_PORTION = 1 << 26;

/** All that the earlier chunks of a file leave for the next. */
export type TurtleState = Declarations & Nesting;

/** What it takes to read a chunk of Turtle or TriG by itself, as plain data. */
export interface TurtleSetting {
  readonly ordinal: number;
  readonly start: TurtleState;
  /** A `plain` chunk ends with a statement, and has no directive or brace. An `open` one may end after any token. */
  readonly kind: "plain" | "open" | "last";
}

/** Reads chunks of Turtle or TriG, one at a time but in any order. */
export class TurtleScanner {
  private readonly options: ScanOptions;
  private readonly output = new Output();
  private readonly statements = new Statements();

  constructor(options: ScanOptions) {
    this.options = options;
  }

  scan(chunk: Uint8Array, setting: TurtleSetting): TurtleScan {
    return new TurtleScan(chunk, setting, this.options, this.output, this.statements);
  }
}

/** The reading of one chunk. */
export class TurtleScan implements Iterable<Scanned> {
  private readonly kind: TurtleSetting["kind"];
  private readonly skipInvalid: boolean;
  private readonly output: Output;
  private readonly statements: Statements;
  private readonly cursor: Cursor;
  private readonly names: Names;
  private readonly grammar: Grammar;
  private mark: Mark | undefined;
  private isOver = false;

  constructor(chunk: Uint8Array, setting: TurtleSetting, options: ScanOptions, output: Output, statements: Statements) {
    const cursor = new Cursor(chunk, setting.kind === "open");
    const names = new Names(cursor, output, setting.start);
    const terms = new Terms(cursor, output, names, setting.ordinal, options.maxLiteralSize);
    this.kind = setting.kind;
    this.skipInvalid = options.skipInvalid;
    this.output = output;
    this.statements = statements;
    this.cursor = cursor;
    this.names = names;
    this.grammar = new Grammar({ cursor, names, terms, output, statements, hasGraphs: options.quads });
    this.beginPortion(setting.start, true);
  }

  /** Once all is read: the bytes of whole steps, and the state after them. */
  get outcome(): { readonly used: number; readonly state: TurtleState } {
    return { used: this.cursor.at, state: { ...this.names.declarations, ...this.grammar.nesting } };
  }

  *[Symbol.iterator](): Iterator<Scanned> {
    const { cursor, output, statements } = this;
    for (;;) {
      const skipped: LineFault[] = [];
      const fault = this.readPortion(skipped);
      const { spans, count, lineNumbers } = statements;
      yield { bytes: output.content, spans, count, lineNumbers, lines: cursor.line - 1, skipped, fault };
      if (fault || this.isOver) return;
      this.beginPortion(this.grammar.nesting, this.mark?.at === cursor.at);
    }
  }

  private beginPortion(nesting: Nesting, startsLine: boolean): void {
    this.output.length = 0;
    this.statements.count = 0;
    this.grammar.resume(nesting);
    this.mark = undefined;
    if (startsLine) this.markLine();
  }

  private markLine(): void {
    const { at, line } = this.cursor;
    if (this.skipInvalid && this.grammar.isAtTop) this.mark = { at, line, count: this.statements.count };
  }

  private readPortion(skipped: LineFault[]): LineFault | undefined {
    const { cursor, output } = this;
    // What is open is written out for each portion, which must not be most of the work.
    const size = Math.max(PORTION, 4 * output.length);
    for (;;) {
      try {
        this.readSteps(size);
        return undefined;
      } catch (caught) {
        if (!(caught instanceof Refusal)) throw caught;
        const { code, message } = cursor.causeOf(caught);
        const { mark } = this;
        if (!mark || !isToBlame(mark, cursor)) {
          return { code, line: cursor.line, cause: this.skipInvalid ? `${message}; ${CANNOT_SKIP}` : message };
        }
        const cause = cursor.line === mark.line ? message : "the statement does not end on its line";
        skipped.push({ code, line: mark.line, cause });
        this.statements.count = mark.count;
        this.grammar.resume({ levels: NO_STATEMENT });
        cursor.moveTo(cursor.afterLine(mark.at), mark.line + 1);
        this.markLine();
      }
    }
  }

  private readSteps(size: number): void {
    const { cursor, grammar, output } = this;
    while (output.length < size || (this.mark && this.mark.at !== cursor.at && output.length < LARGEST_PORTION)) {
      const byte = cursor.nextOnLine();
      const { at, line } = cursor;
      if (byte === LINE_FEED || byte === RETURN) {
        cursor.passLineEnd();
        this.markLine();
      } else if (byte === END) {
        this.end();
        return;
      } else {
        try {
          grammar.step(byte);
        } catch (caught) {
          if (caught !== CUT_SHORT) throw caught;
          cursor.moveTo(at, line);
          this.end();
          return;
        }
      }
    }
  }

  private end(): void {
    const { cursor, grammar, kind } = this;
    cursor.requireUtf8();
    if (kind === "last" ? !grammar.isAtTop : kind === "plain" && !grammar.isBetweenStatements) grammar.step(END);
    if (kind === "plain" && grammar.changesOfScope > 0) {
      // Only a skipped line can have misled the outline so, and later chunks are being read under the wrong scope.
      this.mark = undefined;
      throw new Refusal("a faulty line before this one leaves in doubt where statements begin");
    }
    this.isOver = true;
  }
}
