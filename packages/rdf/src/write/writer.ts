/** Turns lines into one document, piece by piece. Each piece is the caller's to keep, and may be empty. */
export interface Writer {
  begin(): Uint8Array;
  /** Takes whole lines. Throws `invalid-argument` for a term that the format cannot carry. */
  write(lines: Uint8Array): Uint8Array;
  end(): Uint8Array;
}
