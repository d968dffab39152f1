import type { PlanDataset } from "@tartan/engine/plan";

/** The optimisations that a request can switch off, to see what each is worth. */
export const OPTIMISATIONS = ["dynamic-exchange", "segments", "candidates", "copy"] as const;

export type Optimisation = (typeof OPTIMISATIONS)[number];

/** How the store is spread, as far as plans depend on it. */
export interface Layout {
  readonly columns: number;
  /** Each subject's quads are all on one column. */
  readonly keepsSubjectsTogether: boolean;
  /** That column follows from the subject's id. */
  readonly hashesSubjects: boolean;
}

export interface PlanOptions {
  readonly layout: Layout;
  readonly dataset: PlanDataset;
  readonly ordering: "cost" | "dof";
  readonly disabled: ReadonlySet<Optimisation>;
}

/** Whether one triple can be in the default graph by way of several graphs. */
export function mergesGraphs({ default: graphs }: PlanDataset): boolean {
  return graphs === "union" || (graphs !== "stored" && graphs.length > 1);
}
