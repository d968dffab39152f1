import type { ErrorCode } from "@tartan/runtime";

/*
 * The life of one draft, from its first write to the commit point.
 *
 *   idle -> sending -> idle -> ... -> preparing -> recording -> ended
 *
 * A row that fails a call, or is overdue with one, takes no further part. The rows that are left
 * at the end have the draft on disk, and the catalog write that commits it makes them the in-sync set.
 */

export interface Failure {
  readonly code: ErrorCode;
  readonly message: string;
}

export interface ColumnProgress {
  /** The rows that have taken, or may yet take, every call so far. */
  readonly rows: readonly number[];
  /** Those of `rows` that have not answered the latest call. */
  readonly awaited: readonly number[];
  /** Calls made. A column that gets none keeps its version and its in-sync set. */
  readonly steps: number;
}

export interface CommitState {
  readonly phase: "idle" | "sending" | "preparing" | "recording" | "ended";
  readonly minInSync: number;
  readonly columns: readonly ColumnProgress[];
}

export type CommitEvent =
  /** When idle: these columns have writes to send. */
  | { readonly type: "send"; readonly columns: readonly number[] }
  /** When idle: these columns have their last writes to send. */
  | { readonly type: "prepare"; readonly columns: readonly number[] }
  | { readonly type: "answered"; readonly column: number; readonly row: number }
  | { readonly type: "failed"; readonly column: number; readonly row: number; readonly failure: Failure }
  | { readonly type: "overdue"; readonly column: number; readonly step: number }
  | { readonly type: "recorded" }
  | { readonly type: "not-recorded"; readonly failure: Failure }
  | { readonly type: "roll-back"; readonly failure: Failure };

export type CommitEffect =
  | {
      readonly type: "write";
      readonly column: number;
      readonly row: number;
      readonly step: number;
      readonly prepare: boolean;
    }
  /** Enough rows have answered; the others get a little longer. */
  | { readonly type: "start-timer"; readonly column: number; readonly step: number }
  | { readonly type: "leave-out"; readonly column: number; readonly row: number; readonly failure: Failure }
  | { readonly type: "sent" }
  | { readonly type: "record"; readonly columns: readonly { column: number; rows: readonly number[] }[] }
  | { readonly type: "abort"; readonly column: number; readonly row: number }
  | { readonly type: "acknowledge" }
  | { readonly type: "fail"; readonly failure: Failure };

export type CommitStep = readonly [CommitState, readonly CommitEffect[]];

const LAGGING: Failure = { code: "unavailable", message: "it lags behind the other rows" };

/** `rows` holds the live in-sync rows of each column. */
export function beginCommit(minInSync: number, rows: readonly (readonly number[])[]): CommitState {
  return { phase: "idle", minInSync, columns: rows.map((live) => ({ rows: live, awaited: [], steps: 0 })) };
}

export function stepCommit(state: CommitState, event: CommitEvent): CommitStep {
  if (state.phase === "ended") return [state, []];
  switch (event.type) {
    case "send":
    case "prepare":
      return call(state, event.columns, event.type === "prepare");
    case "answered":
      return answered(state, event.column, event.row);
    case "failed":
      return leaveOut(state, event.column, [event.row], event.failure);
    case "overdue": {
      const { steps, awaited } = state.columns[event.column];
      return leaveOut(state, event.column, steps === event.step + 1 ? awaited : [], LAGGING);
    }
    case "recorded":
      return [{ ...state, phase: "ended" }, [{ type: "acknowledge" }]];
    case "not-recorded":
      return fail(state, event.failure);
    case "roll-back":
      // Once the catalog write is on its way, only its outcome ends the draft.
      return state.phase === "recording" ? [state, []] : fail(state, event.failure);
  }
}

/** Why a column cannot take writes, if it cannot. */
export function shortfall(state: CommitState, column: number, cause?: Failure): Failure | undefined {
  const { length } = state.columns[column].rows;
  if (length >= state.minInSync) return undefined;
  // Trying again does not mend these, so they keep their own code.
  if (cause?.code === "disk-full" || cause?.code === "data-loss" || cause?.code === "internal") {
    return { code: cause.code, message: `nothing was written: column ${column}, ${cause.message}` };
  }
  const count = `column ${column} has ${length} in-sync ${length === 1 ? "row" : "rows"} that can take a write`;
  const message = `nothing was written: ${count}, and --min-in-sync is ${state.minInSync}`;
  return { code: "unavailable", message: cause ? `${message} (${cause.message})` : message };
}

function call(state: CommitState, withWrites: readonly number[], prepare: boolean): CommitStep {
  const failure = withWrites.map((column) => shortfall(state, column)).find(Boolean);
  if (failure) return fail(state, failure);
  const effects: CommitEffect[] = [];
  const columns = state.columns.map((progress, column) => {
    const { rows, steps } = progress;
    if (!withWrites.includes(column) && !(prepare && steps > 0)) return progress;
    for (const row of rows) effects.push({ type: "write", column, row, step: steps, prepare });
    return { rows, awaited: rows, steps: steps + 1 };
  });
  return advance({ ...state, phase: prepare ? "preparing" : "sending", columns }, effects);
}

function answered(state: CommitState, column: number, row: number): CommitStep {
  const progress = state.columns[column];
  if (!progress.awaited.includes(row)) return [state, []];
  const awaited = progress.awaited.filter((other) => other !== row);
  const justEnough = awaited.length > 0 && progress.rows.length - awaited.length === state.minInSync;
  return advance(
    { ...state, columns: state.columns.with(column, { ...progress, awaited }) },
    justEnough ? [{ type: "start-timer", column, step: progress.steps - 1 }] : [],
  );
}

function leaveOut(state: CommitState, column: number, rows: readonly number[], failure: Failure): CommitStep {
  const progress = state.columns[column];
  const leaving = rows.filter((row) => progress.awaited.includes(row));
  if (leaving.length === 0) return [state, []];
  const stays = (row: number): boolean => !leaving.includes(row);
  const rest = { ...progress, rows: progress.rows.filter(stays), awaited: progress.awaited.filter(stays) };
  const next = { ...state, columns: state.columns.with(column, rest) };
  const tooFew = shortfall(next, column, failure);
  if (tooFew) return fail(state, tooFew);
  return advance(
    next,
    leaving.map((row) => ({ type: "leave-out", column, row, failure })),
  );
}

function advance(state: CommitState, effects: readonly CommitEffect[]): CommitStep {
  if (state.columns.some(({ awaited }) => awaited.length > 0)) return [state, effects];
  if (state.phase === "sending") return [{ ...state, phase: "idle" }, [...effects, { type: "sent" }]];
  return [{ ...state, phase: "recording" }, [...effects, { type: "record", columns: touched(state) }]];
}

function fail(state: CommitState, failure: Failure): CommitStep {
  // A draft that may be committed stays prepared, and the rows learn its fate from the catalog.
  const holders = failure.code === "outcome-unknown" ? [] : touched(state);
  const aborts = holders.flatMap(({ column, rows }) => rows.map((row) => ({ type: "abort", column, row }) as const));
  return [{ ...state, phase: "ended" }, [...aborts, { type: "fail", failure }]];
}

function touched(state: CommitState): { column: number; rows: readonly number[] }[] {
  return state.columns.flatMap(({ rows, steps }, column) => (steps > 0 ? [{ column, rows }] : []));
}
