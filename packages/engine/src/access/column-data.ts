import type { Snapshot } from "@tartan/storage";
import { DEFAULT_GRAPH } from "@tartan/storage/ids";
import type { Execution } from "../execution.ts";
import type { Step } from "../plan/plan.ts";
import type { Morsel } from "./morsel.ts";

/** The share of the store that a data node's operators read. */
export interface ColumnData {
  readonly snapshot: Snapshot;
  readonly column: number;
  readonly columns: number;
  countScanned(tuples: number): void;
  /** For the scans that a pipeline starts with, when threads share it. It changes from run to run. */
  readonly morselOf?: (step: Step) => Morsel | undefined;
}

/** The ids of the graphs that make up the default graph; undefined for all. */
export function defaultGraphs({ scope, constants }: Execution): readonly number[] | undefined {
  const graphs = scope.dataset.default;
  if (graphs === "union") return undefined;
  return graphs === "stored" ? [DEFAULT_GRAPH] : graphs.map((constant) => constants[constant]);
}

/** The ids of the graphs that GRAPH may name; undefined for all but the default graph. */
export function namedGraphs({ scope, constants }: Execution): readonly number[] | undefined {
  const graphs = scope.dataset.named;
  return graphs === "stored" ? undefined : graphs.map((constant) => constants[constant]);
}

/** Whether every quad of the store is in one of these graphs; undefined stands for all. */
export function readsAllGraphs(graphs: readonly number[] | undefined, { onlyGraph }: Snapshot): boolean {
  return !graphs || (onlyGraph !== undefined && graphs.includes(onlyGraph));
}
