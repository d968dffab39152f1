import { assignColumns, type Policy, positionMasks, type RankedQuads, SUBJECT } from "@tartan/placement";
import { blockOf } from "@tartan/storage";
import { isDictionaryId } from "@tartan/storage/ids";
import type { TaskContext } from "../crew/task.ts";
import type { Extent, Scratch } from "../spill/scratch.ts";
import { type Spill, writeSpill } from "../spill/spill.ts";
import { type QuadRun, QuadSorter } from "./quad-sorter.ts";
import { type RankedPart, readRanked } from "./ranked-part.ts";
import { readSubjects, type Settled } from "./subjects.ts";

/** Stands in for the column of a quad that only the store can place. */
const DOUBTFUL = 0xff;

export interface SortInput {
  readonly part: RankedPart;
  readonly policy: Policy;
  readonly settled: Settled | undefined;
  readonly runs: readonly QuadRun[];
}

export interface SortedPart {
  /** For each run, for each column. */
  readonly spills: Spill[][];
  /** Tuples of an id and the columns on which the part makes it a subject, a predicate, an object and a graph. */
  readonly positions: Spill;
  /** Float64: the quads that it left out, since another column may hold them already. */
  readonly doubtful?: Extent;
}

/** Gives each quad of a part its column, and spills each column's quads in every order. */
export function sortPart({ part, policy, settled, runs }: SortInput, { bench, scratch }: TaskContext): SortedPart {
  const { workspace } = bench;
  const ranked = readRanked(part, workspace);
  const { ids, quads } = ranked;
  const spare = workspace.array("sorted", Uint32Array, quads.length);
  if (policy.columns === 1) {
    const spills = new QuadSorter(ids, quads, spare, workspace).spill(runs, scratch);
    return { spills: spills.map((spill) => [spill]), positions: [] };
  }

  const subjects = readSubjects(ranked, settled, workspace);
  const homes = assignColumns(policy, ranked, subjects);
  const positions = spillPositions(ranked, homes, scratch);
  if (policy.placement === "class-property") {
    for (let quad = 0; quad < homes.length; quad++) {
      if (subjects.homes[quads[4 * quad + SUBJECT]] & ~(1 << homes[quad])) homes[quad] = DOUBTFUL;
    }
  }

  const starts = groupByHome(quads, homes, spare);
  const byColumn = Array.from({ length: policy.columns }, (_, column) => {
    const [start, end] = starts.subarray(column);
    return new QuadSorter(ids, spare.subarray(start, end), quads.subarray(start, end), workspace).spill(runs, scratch);
  });
  return {
    spills: runs.map((_, run) => byColumn.map((spills) => spills[run])),
    positions,
    doubtful: scratch.append(Float64Array.from(spare.subarray(starts[DOUBTFUL]), (rank) => ids[rank])),
  };
}

/** Copies the quads to `grouped` in the order of their homes, and gives where each home's start. */
function groupByHome(quads: Uint32Array, homes: Uint8Array, grouped: Uint32Array): Uint32Array {
  const starts = new Uint32Array(DOUBTFUL + 2);
  for (let quad = 0; quad < homes.length; quad++) starts[homes[quad] + 1] += 4;
  for (let home = 1; home < starts.length; home++) starts[home] += starts[home - 1];
  const next = starts.slice();
  for (let quad = 0; quad < homes.length; quad++) {
    for (let field = 0; field < 4; field++) grouped[next[homes[quad]]++] = quads[4 * quad + field];
  }
  return starts;
}

function spillPositions(ranked: RankedQuads, homes: Uint8Array, scratch: Scratch): Spill {
  const masks = positionMasks(ranked, homes);
  const first = ranked.ids.findIndex(isDictionaryId);
  const ids = ranked.ids.subarray(first, ranked.ids.findLastIndex(isDictionaryId) + 1);
  const fields = [0, 1, 2, 3].map((position) => {
    const field = new Float64Array(ids.length);
    for (let index = 0; index < ids.length; index++) field[index] = masks[4 * (first + index) + position];
    return field;
  });
  return writeSpill(scratch, blockOf(ids, ...fields));
}
