import type { Locator } from "@tartan/placement";
import type { ChunkScanner } from "@tartan/rdf/read";
import type { DictionaryReader } from "@tartan/storage";
import type { PartBuilder } from "../read/part-builder.ts";
import type { TermTable } from "../read/term-table.ts";
import type { Scratch } from "../spill/scratch.ts";
import type { Workspace } from "../spill/workspace.ts";

/** The transaction, as a task sees it from whichever thread it is on. No stage both reads and writes it. */
export interface Host {
  /** These two are those of a `DictionarySource`. */
  candidates(hashes: Float64Array): Promise<Float64Array>;
  pages(ids: Float64Array): Promise<Uint8Array[]>;
  readonly locate: Locator;
  /** The bytes may not change afterwards. Awaiting it is the backpressure. */
  write(column: number, write: Uint8Array): Promise<void>;
}

/** What one member of a crew keeps from task to task. */
export interface Bench {
  readonly workspace: Workspace;
  /** The part that it is reading. */
  part?: PartBuilder;
  /** The terms of the bucket that it is matching. */
  bucket?: TermTable;
  dictionary?: DictionaryReader;
  /** The scanner of the file that it last read from. */
  scanner?: { readonly options: string; readonly chunks: ChunkScanner };
}

export interface TaskContext {
  readonly bench: Bench;
  /** Lasts until the crew drops the files of this kind of task. */
  readonly scratch: Scratch;
  readonly host: Host;
}
