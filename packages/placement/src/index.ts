export type { ColumnChanges, PlacementLayout, QuadChanges } from "./contract.ts";
export { keepsSubjectsTogether, MAX_COLUMNS, PLACEMENTS, type PlacementName, placementName } from "./names.ts";
export { subjectColumn } from "./subject-column.ts";
