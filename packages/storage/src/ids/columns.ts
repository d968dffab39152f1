/** A dictionary page never holds ids from two aligned ranges of this size. Part of the stored format. */
export const PAGE_RANGE = 512;

/** The column that holds the text of a dictionary id. */
export function pageColumn(id: number, columns: number): number {
  return Math.floor(id / PAGE_RANGE) % columns;
}

/** The column that holds the ids of the terms with this hash. */
export function hashColumn(hash: number, columns: number): number {
  return hash % columns;
}
