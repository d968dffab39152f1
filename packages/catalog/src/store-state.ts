import { create } from "@bufbuild/protobuf";
import { type ReadPoint, ReadPointSchema } from "@tartan/proto/internal/read_point";

/** A row is known by its disk: one that comes back with another disk is another row. */
export interface RowIdentity {
  readonly row: number;
  readonly disk: string;
}

export interface ColumnState {
  readonly version: number;
  /** Each of these has `version` on disk. Empty only while `version` is 0. */
  readonly inSync: readonly RowIdentity[];
}

/** What is committed. It is one catalog entry, so one read gives a consistent whole and one swap commits. */
export interface StoreState {
  readonly storeId: string;
  /** Tells the leader that wrote this from every other. */
  readonly term: number;
  readonly generation: number;
  readonly placement: string;
  readonly columns: readonly ColumnState[];
  /** For each dictionary tag, the payload above all committed terms. */
  readonly nextIds: readonly number[];
  /** How many of those a load has committed ahead of its quads. They do not count as growth until the quads follow. */
  readonly unusedTerms?: number;
  /** No leader has handed out an id or a version at or above these, so the next leader starts here. */
  readonly reservedIds: readonly number[];
  readonly reservedVersion: number;
  /** The first version of the current leader. One below it that is not committed by now never will be. */
  readonly firstVersion: number;
  /** The leader may be answering reads from this state under a lease, which its successor must wait out. */
  readonly leasesReads?: boolean;
}

export function readPointOf(state: StoreState): ReadPoint {
  return create(ReadPointSchema, {
    generation: state.generation,
    columns: state.columns.length,
    placement: state.placement,
    versions: state.columns.map((column) => column.version),
    nextIds: [...state.nextIds],
    unusedTerms: state.unusedTerms,
  });
}

export function isInSync(state: StoreState, column: number, disk: string): boolean {
  return state.columns[column]?.inSync.some((row) => row.disk === disk) ?? false;
}
