import type { Catalog } from "@tartan/catalog";

export interface RowCount {
  readonly rows: number;
  resize(rows: number): Promise<void>;
}

/** Where the number of rows of each column is kept, for whoever starts and stops the data nodes. */
export interface RowCounts {
  /** Columns 0 to `columns - 1` are scaled. */
  readonly columns: number;
  read(column: number, signal: AbortSignal): Promise<RowCount>;
}

/** The counts that `tartan cluster` follows. */
export function catalogCounts(catalog: Catalog): RowCounts {
  return {
    get columns(): number {
      return catalog.state?.columns.length ?? 0;
    },
    async read(column: number): Promise<RowCount> {
      const known = [...catalog.rows(column), ...(catalog.state?.columns[column]?.inSync ?? [])];
      return {
        rows: catalog.wantedRows(column) ?? Math.max(0, ...known.map(({ row }) => row)) + 1,
        resize: (rows) => catalog.setWantedRows(column, rows),
      };
    },
  };
}
