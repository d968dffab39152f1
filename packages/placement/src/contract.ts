import type { LocateResponse } from "@tartan/proto/internal/placement";

/** Quads as ids, four fields each: subject, predicate, object, graph. Deletes apply before inserts. */
export interface QuadChanges {
  readonly inserts: Float64Array;
  readonly deletes: Float64Array;
}

export interface ColumnChanges extends QuadChanges {
  readonly column: number;
  /** Four fields each, in id order: id, subject mask, predicate mask, object mask. */
  readonly occurrences: Float64Array;
}

/** The fields of a `LocateRequest`. */
export interface Question {
  readonly ids: Float64Array;
  readonly quads: Float64Array;
  readonly typeId: number;
}

export type Locator = (column: number, question: Question) => Promise<LocateResponse>;

/** The store that quads are placed into, with all earlier changes of the transaction. */
export interface PlacedStore {
  /** The id of each term text, or 0. It knows the terms of the quads that are being placed. */
  idsOf(texts: string[]): Promise<Float64Array>;
  readonly locate: Locator;
}
