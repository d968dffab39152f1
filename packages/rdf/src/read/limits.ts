import { TartanError } from "@tartan/runtime/errors";

/** Bounds on input, in bytes. The flag of each is its name in kebab case. */
export interface ReadLimits {
  /** One literal, or any other single term. */
  readonly maxLiteralSize: number;
  /** What one compressed file or archive expands to. */
  readonly maxDecompressedSize: number;
  /** What XML entities may add to a file, beyond ten times the size of the file so far. */
  readonly maxEntityExpansion: number;
}

export const DEFAULT_READ_LIMITS: ReadLimits = {
  maxLiteralSize: 64 * 2 ** 20,
  maxDecompressedSize: 2 ** 40,
  maxEntityExpansion: 16 * 2 ** 20,
};

/** Says that `subject` went past a limit, and how to raise it. */
export function pastLimit(subject: string, limit: keyof ReadLimits, bytes: number): string {
  const flag = limit.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return `${subject} is larger than the limit of ${bytes} bytes; raise --${flag}`;
}

/** What is wrong with one line of the input. */
export interface LineFault {
  readonly code: "invalid-argument" | "limit-exceeded";
  /** Counted from 1. */
  readonly line: number;
  readonly cause: string;
}

/** The error that users see for a fault in the input called `name`. */
export function inputError(name: string, fault: LineFault): TartanError {
  return new TartanError(fault.code, `${name}, line ${fault.line}: ${fault.cause}`);
}

/** How much input is held while waiting for a statement to end: room for a largest literal, with escapes. */
export function longestStatement(maxLiteralSize: number): number {
  return 4 * maxLiteralSize + 2 ** 20;
}
