/** How one generation of the store is spread over its columns. */
export interface PlacementLayout {
  readonly columns: number;
  readonly placement: string;
  /** What the placement decided from the data or was told by hand. Empty until there is any. */
  readonly scheme: string;
}

/** Quads as ids, four fields each: subject, predicate, object, graph. Deletes apply before inserts. */
export interface QuadChanges {
  readonly inserts: Float64Array;
  readonly deletes: Float64Array;
}

export interface ColumnChanges extends QuadChanges {
  readonly column: number;
  /** Four fields each: id, subject mask, predicate mask, object mask. */
  readonly occurrences: Float64Array;
}
