/** A term as the SPARQL result formats describe it. */
export interface RemoteTerm {
  readonly type: string;
  readonly value: string;
  readonly datatype?: string | undefined;
  readonly language?: string | undefined;
}

/** Variable name to its value. */
export type RemoteSolution = ReadonlyMap<string, RemoteTerm>;

/** Reads one response in pieces, and holds no more of it than the current solution. Both methods throw on bad input. */
export interface ResultReader {
  write(text: string): void;
  /** Throws unless a whole table of solutions was read, since a part of one would pass for an answer. */
  end(): void;
}
