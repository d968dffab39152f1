import type { RowMember } from "@tartan/catalog";

/*
 * How a row gets to its column's committed version and into the in-sync set, and gets back after
 * falling out. It replays a peer's log where that reaches back far enough, and else copies the peer
 * first. When it is nearly there it asks the leader, which holds writes back for the last replay.
 */

export interface Position {
  readonly generation: number;
  readonly version: number;
}

/** The row and its column, as last seen. */
export interface Observation {
  /** Undefined when the layout has no such column, which makes the row a spare. */
  readonly committed: Position | undefined;
  /** The row's own version of the committed generation: 0 if it has none. */
  readonly held: number;
  readonly inSync: boolean;
  /** Addresses of the other rows that hold the committed version and are sound. */
  readonly peers: readonly string[];
}

export interface CatchUpState extends Observation {
  readonly activity: "none" | "replaying" | "copying" | "waiting";
  /** A request for admission is under way. Replays go on beside it. */
  readonly asking: boolean;
  /** The last replay was brief, so the next would not hold writes back for long. */
  readonly close: boolean;
  /** The peer's log does not reach back to `held`. */
  readonly mustCopy: boolean;
  /** A checksum has failed, and only a copy mends that. */
  readonly damaged: boolean;
  /** Since the last success. They lengthen the wait, and move on to the next peer. */
  readonly failures: number;
}

export type CatchUpEvent =
  | ({ readonly type: "observed" } & Observation)
  | { readonly type: "replayed"; readonly held: number; readonly milliseconds: number }
  | { readonly type: "log-too-short" }
  | { readonly type: "copied"; readonly held: number }
  | { readonly type: "transfer-failed" }
  | { readonly type: "waited" }
  /** Granted or not: the catalog tells. */
  | { readonly type: "asked" }
  | { readonly type: "damaged" };

export type Transfer = { readonly type: "replay" | "copy"; readonly peer: string } & Position;

export type CatchUpEffect =
  Transfer | { readonly type: "wait"; readonly milliseconds: number } | { readonly type: "ask-admission" };

export type CatchUpStep = readonly [CatchUpState, readonly CatchUpEffect[]];

const BRIEF_MS = 500;
const FIRST_WAIT_MS = 100;
const LONGEST_WAIT_MS = 5000;

export const BEFORE_CATCH_UP: CatchUpState = {
  committed: undefined,
  held: 0,
  inSync: false,
  peers: [],
  activity: "none",
  asking: false,
  close: false,
  mustCopy: false,
  damaged: false,
  failures: 0,
};

export function stepCatchUp(state: CatchUpState, event: CatchUpEvent): CatchUpStep {
  switch (event.type) {
    case "observed": {
      const { committed, held, inSync, peers } = event;
      return decide({ ...state, committed, held, inSync, peers });
    }
    case "replayed":
      return decide({
        ...state,
        activity: "none",
        held: event.held,
        failures: 0,
        close: event.milliseconds <= BRIEF_MS,
      });
    case "log-too-short":
      return decide({ ...state, activity: "none", mustCopy: true, close: false });
    case "copied":
      return decide({ ...state, activity: "none", held: event.held, failures: 0, mustCopy: false, damaged: false });
    case "transfer-failed": {
      const milliseconds = Math.min(FIRST_WAIT_MS * 2 ** state.failures, LONGEST_WAIT_MS);
      const next = { ...state, activity: "waiting", failures: state.failures + 1, close: false } as const;
      return [next, [{ type: "wait", milliseconds }]];
    }
    case "waited":
      return decide({ ...state, activity: "none" });
    case "asked":
      return decide({ ...state, asking: false });
    case "damaged":
      return decide({ ...state, damaged: true });
  }
}

/** What the row tells the schedulers. Being listed as in sync is not enough: the disk may be an old one. */
export function standing(state: CatchUpState): Exclude<RowMember["state"], "draining"> {
  if (!state.committed) return "serving";
  if (!state.inSync || isBehind(state)) return "joining";
  return state.damaged ? "damaged" : "serving";
}

function isBehind({ committed, held }: Observation): boolean {
  return committed !== undefined && held < committed.version;
}

function decide(state: CatchUpState): CatchUpStep {
  const { committed, peers, damaged } = state;
  if (!committed) return [state, []];
  const effects: CatchUpEffect[] = [];
  let { activity, asking } = state;
  if (activity === "none" && (damaged || isBehind(state)) && peers.length > 0) {
    const copy = damaged || state.mustCopy;
    effects.push({ type: copy ? "copy" : "replay", peer: peers[state.failures % peers.length], ...committed });
    activity = copy ? "copying" : "replaying";
  }
  const nearlyThere = !isBehind(state) || (state.close && activity === "replaying");
  if (!state.inSync && !asking && !damaged && nearlyThere) {
    effects.push({ type: "ask-admission" });
    asking = true;
  }
  return [{ ...state, activity, asking }, effects];
}
