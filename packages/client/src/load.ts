import type * as RDF from "@rdfjs/types";
import type { CallOptions } from "./options.ts";

export type RdfFormat = "ntriples" | "nquads" | "turtle" | "trig" | "rdfxml" | "jsonld";

interface SourceSettings {
  /** Names the source in messages. Its extension tells the format when `format` is absent. */
  readonly name?: string;
  readonly format?: RdfFormat | (string & {});
  /** The encoding of bytes that have no byte-order mark, such as `windows-1252`. By default what XML declares, or UTF-8. */
  readonly charset?: string;
  /** The IRI of the graph for statements that name none. */
  readonly graph?: string;
  readonly baseIri?: string;
  /** Loads the good lines of N-Triples, N-Quads or Turtle, and reports the others. */
  readonly skipInvalid?: boolean;
}

/** The path of a file or a folder, a document (plain, compressed or an archive), or RDF/JS quads. */
export type LoadSource = SourceSettings &
  (
    | { readonly file: string }
    | { readonly data: string | Uint8Array | AsyncIterable<Uint8Array | string> }
    | { readonly quads: Iterable<RDF.Quad> | AsyncIterable<RDF.Quad> }
  );

export interface LoadProgress {
  readonly phase: "reading" | "encoding" | "indexing" | "committing";
  /** Bytes of input read so far, as they were sent. */
  readonly bytes: number;
  readonly quads: number;
  /** How much of a phase after reading is done, from 0 to 1. */
  readonly fraction: number;
}

export interface SkippedLine {
  readonly source: string;
  readonly line: number;
  readonly cause: string;
}

/** A file in an archive or a folder that was left out, most often because it is not RDF. */
export interface SkippedMember {
  readonly name: string;
  readonly cause: string;
}

export interface LoadOptions extends CallOptions {
  readonly onProgress?: (progress: LoadProgress) => void;
  /** Called for the first 1,000 lines that are left out. */
  readonly onSkipped?: (skipped: SkippedLine) => void;
}

export interface LoadSummary {
  /** Statements read, those that the store already had included. */
  readonly quads: number;
  /** Lines that `skipInvalid` left out, and what JSON-LD states that RDF cannot. */
  readonly skipped: number;
  /** The first 1,000 of `skippedMemberCount`. Both are absent when no file was left out. */
  readonly skippedMembers?: readonly SkippedMember[];
  readonly skippedMemberCount?: number;
}
