import type { RankedQuads } from "@tartan/placement";
import type { Extent } from "../spill/scratch.ts";
import type { Workspace } from "../spill/workspace.ts";

/** A part whose terms have their ids: `RankedQuads` in scratch files. */
export interface RankedPart {
  readonly ids: Extent;
  readonly quads: Extent;
  /** Uint32: the rank of each term number, if the quads hold those rather than ranks. */
  readonly ranks?: Extent;
}

export function readRanked(part: RankedPart, workspace: Workspace): RankedQuads {
  const quads = workspace.read("quads", Uint32Array, part.quads);
  if (part.ranks) {
    const ranks = workspace.read("ranks", Uint32Array, part.ranks);
    for (let at = 0; at < quads.length; at++) quads[at] = ranks[quads[at]];
  }
  return { ids: workspace.read("ids", Float64Array, part.ids), quads };
}
