import { countNewlines } from "../encoding.ts";
import { Refusal } from "../refusal.ts";

/** A whole JSON-LD document made of a part of the input. */
export interface Piece {
  readonly text: string;
  /** The line of the input that its first line stands for. */
  readonly line: number;
}

/** Characters gathered before a cut in the outermost array, which never changes the meaning. */
const ARRAY_PIECE = 1 << 16;
/** And before the first cut in a `@graph`, which does if more keys follow it. */
const WHOLE_GRAPH = 1 << 24;
const MAX_DEPTH = 1000;

interface Container {
  readonly bracket: string;
  /** Where it opens in the pending text. */
  start: number;
  /** Whether it holds only independent nodes, or only the keys that lead to them, and so does all around it. */
  divisible: boolean;
  key: string;
  divided: boolean;
}

/**
 * Cuts JSON-LD between the nodes of its outermost array or `@graph`, repeating what encloses them. Keys may come in
 * any order, so a document is held until its end; this keeps each one small.
 */
export class JsonSplitter {
  private readonly wholeGraph: number;
  private readonly open: Container[] = [];
  private pending = "";
  private line = 1;
  private inString = false;
  private escaped = false;
  /** The start of the latest string, which is a key if a colon follows. */
  private word = "";

  constructor(wholeGraph: number = WHOLE_GRAPH) {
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
      else if (character !== "," || !this.cutsAt(offset)) this.readStructure(character, offset);
      else {
        this.pending += text.slice(from, at);
        from = at + 1;
        yield this.cut();
      }
    }
    this.pending += text.slice(from);
  }

  private readString(character: string): void {
    if (character === '"' && !this.escaped) this.inString = false;
    else if (this.word.length <= "@context".length) this.word += character;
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
      this.open.push({ bracket: character, start: offset, divisible, key: "", divided: false });
      if (this.open.length > MAX_DEPTH) throw new Refusal(`the JSON is nested more than ${MAX_DEPTH} deep`);
    } else if (character === "]" || character === "}") {
      this.open.pop();
    } else if (character === ":" && inner !== undefined) {
      if (inner.divided) throw new Refusal("in a file this large, @graph must be the last key of its object");
      inner.divisible &&= inner.key !== "@graph" && ["@context", "@id", "@graph"].includes(this.word);
      inner.key = this.word;
    }
  }

  private cutsAt(offset: number): boolean {
    const inner = this.open.at(-1);
    if (inner === undefined || inner.bracket !== "[" || !inner.divisible) return false;
    return offset - inner.start > (this.open.length === 1 || inner.divided ? ARRAY_PIECE : this.wholeGraph);
  }

  private cut(): Piece {
    const { open, pending, line } = this;
    const closers = open.map(({ bracket }) => (bracket === "[" ? "]" : "}")).reverse();
    const openers = open.map(({ bracket, start }, depth) =>
      bracket === "[" ? bracket : pending.slice(start, open[depth + 1].start),
    );
    this.pending = "";
    for (const [depth, container] of open.entries()) {
      container.start = this.pending.length;
      container.divided = true;
      this.pending += openers[depth];
    }
    this.line += countNewlines(pending) - countNewlines(this.pending);
    return { text: pending + closers.join(""), line };
  }
}
