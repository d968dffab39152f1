import type { Catalog } from "./catalog.ts";
import type { RowMember } from "./member.ts";
import { isInSync } from "./store-state.ts";

/** The live rows of a column that hold its committed version. */
export function inSyncRows(catalog: Catalog, column: number): RowMember[] {
  const { state } = catalog;
  return state ? catalog.rows(column).filter((row) => isInSync(state, column, row.disk)) : [];
}

/** The rows to read a column from, other than those at the addresses in `avoid`. */
export function servingRows(catalog: Catalog, column: number, avoid?: ReadonlySet<string>): RowMember[] {
  const rows = inSyncRows(catalog, column).filter((row) => !avoid?.has(row.address));
  const serving = rows.filter((row) => row.state === "serving");
  return serving.length > 0 ? serving : rows.filter((row) => row.state !== "joining");
}

/** Whether every column has a row to read from. */
export function everyColumnAnswers(catalog: Catalog): boolean {
  return catalog.state?.columns.every((_, column) => servingRows(catalog, column).length > 0) ?? false;
}

/** Whether rows 0 to `rows - 1` of a column are enough by themselves: at least `minInSync` are serving. */
export function mayShrinkTo(catalog: Catalog, column: number, rows: number, minInSync: number): boolean {
  if (catalog.state && column >= catalog.state.columns.length) return true;
  const staying = inSyncRows(catalog, column).filter((row) => row.row < rows && row.state === "serving");
  return staying.length >= minInSync;
}

/**
 * Whether a column takes writes now, and would not without `row`. Of rows that are stopping together the highest goes
 * first. With no coordinator or no catalog there are no writes, as when the whole store is being stopped.
 */
export function writesNeed(catalog: Catalog, { column, row, disk }: RowMember, minInSync: number): boolean {
  const rows = inSyncRows(catalog, column).filter(({ state }) => state === "serving" || state === "draining");
  if (rows.length < minInSync || !rows.some((each) => each.disk === disk)) return false;
  const staying = rows.filter((other) => other.disk !== disk && (other.state === "serving" || other.row < row));
  return staying.length < minInSync && catalog.inTouch && catalog.addresses("coordinator").length > 0;
}
