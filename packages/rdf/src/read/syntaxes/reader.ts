import type { LineFault, ReadLimits } from "../limits.ts";

export interface ReaderSettings {
  readonly name: string;
  readonly baseIri: string | undefined;
  readonly directory: string;
  readonly limits: ReadLimits;
  readonly fetchContext?: (url: string) => Promise<string>;
  readonly skipInvalid?: boolean;
  readonly onSkippedLine?: (name: string, fault: LineFault) => void;
}

/** A parser library behind one shape. Both methods throw a `Refusal` for bad input. */
export interface SyntaxReader {
  /** The line that it has reached. */
  readonly line: number;
  /** Whether it gives each statement as soon as it has read it. */
  readonly prompt: boolean;
  write(text: string): void | Promise<void>;
  end(): void | Promise<void>;
  /** Reads a little of what `write` or `end` held back to keep the sink small. False when nothing was left. */
  readHeld?(): Promise<boolean>;
  close?(): Promise<void>;
}
