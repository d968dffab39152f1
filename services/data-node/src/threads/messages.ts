import type { EngineSettings, MemoryShare, Part, SiteProfile } from "@tartan/engine";
import type { WireBatch } from "@tartan/proto/internal/fragment";
import { type ErrorCode, TartanError } from "@tartan/runtime";
import type { DictionarySource, MirrorNews, PostedPage } from "@tartan/storage";
import type { ExecutionRequest } from "../query/executions.ts";

// Messages are posted as they are, and not through an endpoint, because they carry shared memory.

export interface WorkerSetup {
  readonly column: number;
  readonly settings: EngineSettings;
  /** The most bytes that it may borrow, for its blocks and dictionary pages together. */
  readonly memory: number;
}

/** The first stage of a fragment or, with `part`, the morsels of it that the worker can claim. */
export interface Task {
  readonly request: ExecutionRequest;
  readonly input: WireBatch;
  readonly columns: number;
  readonly dictionary: Pick<DictionarySource, "nextIds" | "isCommitted">;
  readonly part?: Part;
  readonly memory?: MemoryShare;
}

/** What only the first thread can find out. */
export type Question =
  | { readonly about: "values"; readonly store: number; readonly ids: number[] }
  | { readonly about: "pages" | "cachedPages" | "candidates"; readonly task: number; readonly keys: Float64Array };

export type Answer = Uint8Array[] | PostedPage[];

export interface Failure {
  readonly code: ErrorCode;
  readonly message: string;
}

export interface Lookups {
  hits: number;
  misses: number;
}

export interface Report {
  /** For which the task had the thread. */
  readonly milliseconds: number;
  readonly tuplesScanned: number;
  readonly steps: SiteProfile["steps"] | undefined;
  readonly failure: Failure | undefined;
}

export type ToWorker =
  | { readonly kind: "start"; readonly id: number; readonly task: Task; readonly news: MirrorNews }
  /** The task may send `queueSize` more batches. It starts with twice as many. */
  | { readonly kind: "credit"; readonly id: number }
  | { readonly kind: "cancel"; readonly id: number }
  /** As `CachePool.age`. */
  | { readonly kind: "age"; readonly share: number }
  | { readonly kind: "answer"; readonly id: number; readonly answer: Answer | Failure };

export type FromWorker =
  | { readonly kind: "ready" }
  /** The size of its caches, whenever that has changed much. */
  | { readonly kind: "cached"; readonly bytes: number }
  | { readonly kind: "batch"; readonly id: number; readonly batch: WireBatch }
  /** Every task has one, however it ends. The lookups are the worker's, since its last such message. */
  | {
      readonly kind: "end";
      readonly id: number;
      readonly report: Report;
      readonly blocks: Lookups;
      readonly terms: Lookups;
    }
  | { readonly kind: "question"; readonly id: number; readonly question: Question }
  | { readonly kind: "corruption"; readonly store: number; readonly failure: Failure };

export function withLookups(some: Lookups, more: Lookups): Lookups {
  return { hits: some.hits + more.hits, misses: some.misses + more.misses };
}

export function failureOf(caught: unknown): Failure {
  const { code, message } = TartanError.from(caught);
  return { code, message };
}

export function errorOf({ code, message }: Failure): TartanError {
  return new TartanError(code, message);
}

/** Posting a view copies all that it is a view of. */
export function ownBytes(bytes: Uint8Array): Uint8Array {
  return bytes.byteLength === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
}

export function postable(batch: WireBatch): WireBatch {
  return { ...batch, vectors: batch.vectors.map(ownBytes) };
}
