import { GRAPH, OBJECT, PREDICATE, SUBJECT } from "@tartan/placement";
import { blockOf, type RunName } from "@tartan/storage";
import { DEFAULT_GRAPH } from "@tartan/storage/ids";
import type { Scratch } from "../spill/scratch.ts";
import { FRAME_TUPLES, type Frame, type Spill, writeSpill } from "../spill/spill.ts";
import type { Workspace } from "../spill/workspace.ts";

export type QuadRun = Exclude<RunName, "hashes" | "occurrences">;

/** In this sequence each order follows from the one before by one stable sort on its first field. */
export const QUAD_RUNS: readonly QuadRun[] = ["psog", "opsg", "posg", "spog", "gspo"];

const POSITIONS: Readonly<Record<string, number>> = { s: SUBJECT, p: PREDICATE, o: OBJECT, g: GRAPH };

/** Spills ranked quads in each of the `wanted` orders. Ranks are dense, so a field takes one counting pass. */
export class QuadSorter {
  readonly #ids: Float64Array;
  readonly #workspace: Workspace;
  #quads: Uint32Array;
  #spare: Uint32Array;

  /** Overwrites both `quads` and `spare`, which is as long. */
  constructor(ids: Float64Array, quads: Uint32Array, spare: Uint32Array, workspace: Workspace) {
    this.#ids = ids;
    this.#quads = quads;
    this.#spare = spare;
    this.#workspace = workspace;
  }

  spill(wanted: readonly QuadRun[], scratch: Scratch): Spill[] {
    if (this.#quads.length === 0) return wanted.map(() => []);
    const spills = new Map<QuadRun, Spill>();
    for (const position of [GRAPH, OBJECT, SUBJECT]) this.#sortBy(position);
    for (const run of QUAD_RUNS) {
      const positions = [...run].map((letter) => POSITIONS[letter]);
      this.#sortBy(positions[0]);
      if (run === QUAD_RUNS[0]) this.#dropRepeats();
      if (wanted.includes(run)) spills.set(run, this.#write(positions, scratch));
    }
    return wanted.map((run) => spills.get(run) ?? []);
  }

  #sortBy(position: number): void {
    const from = this.#quads;
    let differing = position;
    while (differing < from.length && from[differing] === from[position]) differing += 4;
    if (differing >= from.length) return;

    const to = this.#spare.subarray(0, from.length);
    const next = this.#workspace.array("counts", Uint32Array, this.#ids.length + 1).fill(0);
    for (let at = position; at < from.length; at += 4) next[from[at] + 1] += 4;
    for (let rank = 1; rank < next.length; rank++) next[rank] += next[rank - 1];
    for (let at = 0; at < from.length; at += 4) {
      const rank = from[at + position];
      const target = next[rank];
      next[rank] = target + 4;
      to[target] = from[at];
      to[target + 1] = from[at + 1];
      to[target + 2] = from[at + 2];
      to[target + 3] = from[at + 3];
    }
    this.#quads = to;
    this.#spare = from;
  }

  #dropRepeats(): void {
    const quads = this.#quads;
    let kept = 4;
    for (let at = 4; at < quads.length; at += 4) {
      let same = 0;
      while (same < 4 && quads[at + same] === quads[kept - 4 + same]) same++;
      if (same === 4) continue;
      if (kept < at) for (let field = 0; field < 4; field++) quads[kept + field] = quads[at + field];
      kept += 4;
    }
    this.#quads = quads.subarray(0, kept);
  }

  #write(positions: number[], scratch: Scratch): Spill {
    const ids = this.#ids;
    const quads = this.#quads;
    let start = 0;
    if (positions[0] === GRAPH) while (start < quads.length && ids[quads[start + GRAPH]] === DEFAULT_GRAPH) start += 4;
    const frames: Frame[] = [];
    for (; start < quads.length; start += 4 * FRAME_TUPLES) {
      const count = Math.min(FRAME_TUPLES, (quads.length - start) / 4);
      const fields = positions.map((position) =>
        gather(ids, quads, start + position, this.#workspace.array(`field ${position}`, Float64Array, count)),
      );
      frames.push(...writeSpill(scratch, blockOf(...fields)));
    }
    return frames;
  }
}

function gather(ids: Float64Array, quads: Uint32Array, first: number, field: Float64Array): Float64Array {
  for (let tuple = 0; tuple < field.length; tuple++) field[tuple] = ids[quads[first + 4 * tuple]];
  return field;
}
