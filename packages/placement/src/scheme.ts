import { TartanError } from "@tartan/runtime";

const FORMAT = 1;

/** Stands for the default graph where graphs are assigned by hand. No IRI of a graph lacks a colon. */
export const DEFAULT_GRAPH_NAME = "default";

/** The quads of one class, one property, or one property of one class. An id that plays no part is 0. */
export interface Group {
  readonly classId: number;
  readonly propertyId: number;
  /** Quads, when the group was laid out. */
  readonly weight: number;
}

export interface PlacedGroup extends Group {
  /** Its columns, each with a share of its subjects. The shares add up to 1. */
  readonly spread: readonly (readonly [column: number, share: number])[];
}

/** What a placement decided from the data or was told by hand. The catalog keeps it as JSON. */
export interface Scheme {
  /** The IRI of a graph, or `default`, to its column. */
  readonly graphs: Readonly<Record<string, number>>;
  readonly groups: readonly PlacedGroup[];
  /** Under `workload`: the id of a predicate, and the weight of each of its links. */
  readonly links?: readonly (readonly [predicate: number, weight: number])[];
}

export function parseScheme(text: string): Scheme {
  if (text === "") return { graphs: {}, groups: [] };
  const { format, ...scheme } = JSON.parse(text) as Scheme & { format: number };
  if (format === FORMAT) return scheme;
  throw new TartanError("failed-precondition", `the placement is in format ${format}, which needs a newer Tartan`);
}

export function formatScheme(scheme: Scheme): string {
  return JSON.stringify({ format: FORMAT, ...scheme });
}

/** The scheme that a store or a generation starts with, given the graphs that were assigned by hand. */
export function initialScheme(placement: string, columns: number, graphs: Readonly<Record<string, number>>): string {
  const assigned = Object.entries(graphs);
  if (assigned.length === 0) return "";
  if (placement !== "graph") {
    throw new TartanError("invalid-argument", `--graph-column needs the graph placement, not ${placement}`);
  }
  for (const [graph, column] of assigned) {
    if (graph !== DEFAULT_GRAPH_NAME && !/^[a-z][a-z0-9+.-]*:[^\s<>]*$/i.test(graph)) {
      throw new TartanError("invalid-argument", `--graph-column: "${graph}" is neither an IRI nor "default"`);
    }
    if (!Number.isInteger(column) || column < 0 || column >= columns) {
      const message = `--graph-column: ${graph} cannot go on column ${column}: the columns are 0 to ${columns - 1}`;
      throw new TartanError("invalid-argument", message);
    }
  }
  return formatScheme({ graphs, groups: [] });
}

export function assignedGraphs(scheme: string): Scheme["graphs"] {
  return parseScheme(scheme).graphs;
}

/** Reads the values of `--graph-column`. */
export function parseGraphColumns(assignments: readonly string[]): Scheme["graphs"] {
  return Object.fromEntries(
    assignments.map((assignment) => {
      const [, graph, column] = /^<?(.+?)>?=(\d{1,9})$/.exec(assignment) ?? [];
      if (graph) return [graph, Number(column)];
      throw new TartanError(
        "invalid-argument",
        `--graph-column takes IRI=COLUMN or default=COLUMN, not "${assignment}"`,
      );
    }),
  );
}
