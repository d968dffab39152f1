/** Decides how many rows one column should have. It has no clock and does no I/O: times are in the observations. */
export interface ScalingPolicy {
  readonly minRows: number;
  readonly maxRows: number;
  /** The share of its time for which a row should be busy with reads. */
  readonly target: number;
  /** A load within this fraction of the target changes nothing. */
  readonly tolerance: number;
  /** How far back a reading of the load looks. */
  readonly loadWindow: number;
  /** How long the load must have called for fewer rows before one goes. */
  readonly scaleDownWindow: number;
}

export interface ColumnObservation {
  readonly now: number;
  /** The rows asked for, whether or not they run yet. */
  readonly rows: number;
  /** The column's busy seconds per second. Absent when it could not be measured. */
  readonly load?: number;
  /** Whether some serving row is missing from `load`, which then is only a lower bound. */
  readonly partial?: boolean;
  /** Whether a row is copying or replaying from its peers. */
  readonly joining?: boolean;
  /** Whether the in-sync set cannot do without the highest row. */
  readonly lastRowNeeded?: boolean;
}

export interface ScalingState {
  readonly verdict: Verdict;
  /** Since when every observation has called for fewer rows than there are. */
  readonly surplusSince?: number;
  /** When a row was last seen joining. */
  readonly joiningAt?: number;
}

export interface Resize {
  readonly type: "resize";
  readonly rows: number;
}

export const VERDICTS = [
  "grow",
  "shrink",
  "steady",
  "at-maximum",
  "waiting",
  "row-joining",
  "row-needed",
  "no-metrics",
] as const;

export type Verdict = (typeof VERDICTS)[number];

export const UNOBSERVED: ScalingState = { verdict: "steady" };

export function stepScaling(
  state: ScalingState,
  seen: ColumnObservation,
  policy: ScalingPolicy,
): [ScalingState, Resize[]] {
  const { now, rows, load } = seen;
  const { minRows, maxRows } = policy;
  const joiningAt = seen.joining ? now : state.joiningAt;
  const hold = (verdict: Verdict, surplusSince?: number): [ScalingState, Resize[]] => [
    { verdict, surplusSince, joiningAt },
    [],
  ];
  const resize = (to: number): [ScalingState, Resize[]] => [
    { verdict: to > rows ? "grow" : "shrink", joiningAt },
    [{ type: "resize", rows: to }],
  ];

  // The bounds are the operator's word, and need no metrics.
  if (rows < minRows) return resize(minRows);
  if (rows > maxRows) return seen.lastRowNeeded ? hold("row-needed") : resize(rows - 1);

  if (load === undefined) return hold("no-metrics");
  // A row that feeds a copy is slower at its reads, and a reading shows that for one window more.
  if (joiningAt !== undefined && now - joiningAt < policy.loadWindow) return hold("row-joining");

  const wanted = rowsFor(load, rows, policy);
  if (wanted > rows) return rows < maxRows ? resize(Math.min(wanted, maxRows)) : hold("at-maximum");
  if (seen.partial) return hold("no-metrics");
  if (wanted === rows) return hold("steady");

  const surplusSince = state.surplusSince ?? now;
  if (now - surplusSince < policy.scaleDownWindow) return hold("waiting", surplusSince);
  // One row a window, since a row costs a copy to bring back.
  return seen.lastRowNeeded ? hold("row-needed", surplusSince) : resize(rows - 1);
}

function rowsFor(load: number, rows: number, { target, tolerance, minRows }: ScalingPolicy): number {
  const exact = load / target;
  return Math.abs(exact / rows - 1) <= tolerance ? rows : Math.max(minRows, Math.ceil(exact));
}
