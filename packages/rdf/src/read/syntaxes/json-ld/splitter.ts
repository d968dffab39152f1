import { randomUUID } from "node:crypto";
import { countNewlines } from "../../encoding.ts";
import { LEFTOVER_CHARACTERS } from "../../leftovers.ts";
import { Refusal } from "../../refusal.ts";

/** A JSON text made of a part of the input. */
export interface Piece {
  readonly text: string;
  /** The line of the input that its first line stands for. */
  readonly line: number;
  /** Set for an array of nodes taken out of a `@graph`: the `@id` of the node that stands in for them there. */
  readonly standIn?: string;
  /** Another document may follow it in the input. */
  readonly endsDocument?: boolean;
}

/** Characters gathered before a cut. */
const PIECE = 1 << 16;
/** And before the first cut in a `@graph`, so that most documents need no scratch file. */
const WHOLE_GRAPH = 1 << 22;
const MAX_DEPTH = 1000;

interface Container {
  readonly bracket: string;
  /** Where its content starts in the pending text, after any stand-in. */
  start: number;
  /** Whether nothing but `@graph` and the outermost array lead to it, so that its nodes are independent. */
  readonly divisible: boolean;
  key: string;
  standIn?: string;
  /** The line of `start`, once it has been cut. */
  line?: number;
}

/**
 * Cuts JSON-LD between the nodes of its outermost array or of a `@graph`, to keep each piece small. What the nodes of
 * a `@graph` mean depends on keys that may follow them, so they leave a stand-in in the piece that has those keys.
 */
export class JsonSplitter {
  /** The one property of a stand-in, and the start of its `@id`. No document can know it, or make it a prefix. */
  readonly mark = `cut://${randomUUID()}/`;
  private readonly standIns = new RegExp(`${this.mark}\\d+`, "g");
  private readonly wholeGraph: number;
  private readonly piece: number;
  private readonly open: Container[] = [];
  /** The line ends that each stand-in has taken with it. */
  private readonly linesCut = new Map<string, number>();
  private pending = "";
  private line = 1;
  private inString = false;
  private escaped = false;
  /** The start of the latest string, which is a key if a colon follows. */
  private word = "";

  constructor(wholeGraph: number = WHOLE_GRAPH, piece: number = PIECE) {
    this.piece = piece;
    this.wholeGraph = wholeGraph;
  }

  /** What has not been cut off. */
  get rest(): Piece {
    return { text: this.pending, line: this.line };
  }

  *write(text: string): Iterable<Piece> {
    let from = 0;
    for (let at = 0; at < text.length; at++) {
      const character = text[at];
      const offset = this.pending.length + at - from;
      if (this.inString) this.readString(character);
      else if (this.open.length === 0 && LEFTOVER_CHARACTERS.includes(character)) {
        this.pending += text.slice(from, at);
        from = at + 1;
      } else if (this.open.length === 1 && (character === "]" || character === "}")) {
        this.pending += text.slice(from, at + 1);
        from = at + 1;
        yield this.endDocument();
      } else if (character !== "," || !this.cutsAt(offset)) this.readStructure(character, offset);
      else {
        this.pending += text.slice(from, at);
        from = at + 1;
        yield this.cut();
      }
    }
    this.pending += text.slice(from);
  }

  /** The line ends of the input that a part of a piece stands for. */
  linesIn(text: string): number {
    let lines = countNewlines(text);
    for (const [standIn] of text.matchAll(this.standIns)) {
      lines += this.linesCut.get(standIn) ?? 0;
    }
    return lines;
  }

  private readString(character: string): void {
    if (character === '"' && !this.escaped) this.inString = false;
    else if (this.word.length <= "@graph".length) this.word += character;
    this.escaped = character === "\\" && !this.escaped;
  }

  private readStructure(character: string, offset: number): void {
    const inner = this.open.at(-1);
    if (character === '"') {
      this.inString = true;
      this.word = "";
    } else if (character === "[" || character === "{") {
      const leadsOn = character === "{" ? inner?.bracket === "[" : inner?.key === "@graph";
      const divisible = inner === undefined || (inner.divisible && leadsOn);
      this.open.push({ bracket: character, start: offset + 1, divisible, key: "" });
      if (this.open.length > MAX_DEPTH) throw new Refusal(`the JSON is nested more than ${MAX_DEPTH} deep`);
    } else if (character === "]" || character === "}") {
      this.open.pop();
    } else if (character === ":" && inner !== undefined) {
      inner.key = this.word;
    }
  }

  private endDocument(): Piece {
    const piece = { ...this.rest, endsDocument: true };
    this.line += this.linesIn(this.pending);
    this.pending = "";
    this.open.pop();
    return piece;
  }

  private cutsAt(offset: number): boolean {
    const inner = this.open.at(-1);
    if (inner === undefined || inner.bracket !== "[" || !inner.divisible) return false;
    return offset - inner.start > (this.open.length === 1 || inner.standIn ? this.piece : this.wholeGraph);
  }

  private cut(): Piece {
    const inner = this.open[this.open.length - 1];
    const nodes = this.pending.slice(inner.start);
    const lines = this.linesIn(nodes);
    this.pending = this.pending.slice(0, inner.start);
    const line = inner.line ?? this.line + this.linesIn(this.pending);
    inner.line = line + lines;
    if (this.open.length === 1) {
      this.line += lines;
      return { text: `[${nodes}]`, line };
    }
    if (inner.standIn === undefined) {
      inner.standIn = this.mark + this.linesCut.size;
      this.pending += `${JSON.stringify({ "@id": inner.standIn, [this.mark]: true })},`;
      inner.start = this.pending.length;
    }
    this.linesCut.set(inner.standIn, (this.linesCut.get(inner.standIn) ?? 0) + lines);
    return { text: `[${nodes}]`, line, standIn: inner.standIn };
  }
}
