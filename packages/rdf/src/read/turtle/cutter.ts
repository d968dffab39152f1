import { nextSlice, sliceUsedUp } from "@tartan/runtime";
import { Bytes } from "../../bytes.ts";
import type { Chunk, Cut, Cutter } from "../chunks.ts";
import type { ScanOptions } from "../line-scanner.ts";
import { NO_STATEMENT } from "./grammar.ts";
import { outlineOf } from "./outline.ts";
import { TurtleScanner, type TurtleSetting, type TurtleState } from "./scanner.ts";

/**
 * Cuts Turtle or TriG into chunks that threads can read side by side. Nearly all of a dump is plain statements, of
 * which an outline tells enough. Only what is not has to be read here too, for the state that it leaves.
 */
export class TurtleCutter implements Cutter {
  private readonly options: ScanOptions;
  private readonly scanner: TurtleScanner;
  private state: TurtleState;
  private chunks = 0;

  constructor(options: ScanOptions, base: string | undefined) {
    this.options = options;
    this.scanner = new TurtleScanner(options);
    this.state = { base, prefixes: new Map(), levels: NO_STATEMENT };
  }

  async cut(full: Buffer): Promise<Cut> {
    const { statementEnd, lineEnd, tokenEnd, plainEnd } = outlineOf(new Bytes(full));
    if (statementEnd > 0 && statementEnd <= plainEnd) {
      const chunk = { bytes: full.subarray(0, statementEnd), turtle: this.setting("plain") };
      this.state = { ...this.state, levels: NO_STATEMENT };
      return { chunk, used: statementEnd };
    }
    // Only a whole line can be skipped.
    const bytes = full.subarray(0, statementEnd || (this.options.skipInvalid ? lineEnd : tokenEnd));
    const chunk = { bytes, turtle: this.setting("open") };
    const scan = this.scanner.scan(bytes, chunk.turtle);
    for (const { fault } of scan) {
      // Whoever reads the chunk reports it.
      if (fault) return { chunk, used: bytes.length };
      if (sliceUsedUp()) await nextSlice();
    }
    const { used, state } = scan.outcome;
    if (used > 0) this.state = state;
    return { chunk, used };
  }

  last(bytes: Buffer): Chunk {
    return { bytes, turtle: this.setting("last") };
  }

  private setting(kind: TurtleSetting["kind"]): TurtleSetting {
    return { ordinal: this.chunks++, start: this.state, kind };
  }
}
