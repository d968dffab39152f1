import { type Catalog, mayShrinkTo } from "@tartan/catalog";
import { MAX_COLUMNS } from "@tartan/placement/names";

export interface RowPlace {
  readonly column: number;
  readonly row: number;
}

/** A data node on a thread or in a process. */
export interface RowHandle {
  stop(): Promise<void>;
}

/** `dataNodes` is how many the whole grid is to have, for dividing memory among them. */
type StartRow = (place: RowPlace, dataNodes: number) => RowHandle;

export interface GridShape {
  /** Of a store that does not exist yet. */
  readonly columns?: number;
  /** For the columns that have not been scaled. Absent, each keeps the rows it had. */
  readonly rows?: number;
  readonly minInSync: number;
}

/** Starts and stops data nodes so that they match the catalog: its layout, and the row counts asked for. */
export class RowKeeper {
  readonly #catalog: Catalog;
  readonly #shape: GridShape;
  readonly #start: StartRow;
  readonly #columns: RowHandle[][] = Array.from({ length: MAX_COLUMNS }, () => []);
  readonly #formerRows: number[];
  /** By column. Until a row has left, its folder is not free for another. */
  readonly #leaving = new Map<number, Promise<void>>();
  readonly #unsubscribe: () => void;
  #stopped = false;

  /** The catalog's state must have been read. */
  constructor(catalog: Catalog, shape: GridShape, start: StartRow) {
    this.#catalog = catalog;
    this.#shape = shape;
    this.#start = start;
    this.#formerRows =
      catalog.state?.columns.map(({ inSync }) => Math.max(0, ...inSync.map(({ row }) => row)) + 1) ?? [];
    // Any in-sync row may hold the only current copy, so all of them start, even those about to leave.
    for (const [column, rows] of this.#formerRows.entries()) this.#grow(column, rows);
    this.#unsubscribe = catalog.onChange(() => this.#reconcile());
    this.#reconcile();
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    this.#unsubscribe();
    await Promise.all([...this.#columns.flat().map((handle) => handle.stop()), ...this.#leaving.values()]);
  }

  #wanted(column: number): number {
    const { columns = 1, rows, minInSync } = this.#shape;
    const asked = this.#catalog.wantedRows(column);
    if (column >= (this.#catalog.state?.columns.length ?? columns)) return asked ?? 0;
    return Math.max(minInSync, asked ?? rows ?? this.#formerRows[column] ?? 1);
  }

  #reconcile(): void {
    for (const [column, rows] of this.#columns.entries()) {
      if (this.#stopped || this.#leaving.has(column)) continue;
      const wanted = this.#wanted(column);
      this.#grow(column, wanted);
      if (rows.length > wanted && mayShrinkTo(this.#catalog, column, wanted, this.#shape.minInSync)) {
        this.#leaving.set(column, this.#remove(column, rows.splice(wanted)));
      }
    }
  }

  #grow(column: number, count: number): void {
    const rows = this.#columns[column];
    if (rows.length >= count) return;
    const dataNodes = this.#columns.reduce((sum, _, each) => sum + this.#wanted(each), 0);
    while (rows.length < count) rows.push(this.#start({ column, row: rows.length }, dataNodes));
  }

  async #remove(column: number, handles: RowHandle[]): Promise<void> {
    await Promise.all(handles.map((handle) => handle.stop()));
    this.#leaving.delete(column);
    this.#reconcile();
  }
}
