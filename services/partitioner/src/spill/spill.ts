import { type Block, decodeBlock, encodeBlock, mergeRuns } from "@tartan/storage";
import type { TaskContext } from "../crew/task.ts";
import type { Extent, Scratch } from "./scratch.ts";
import type { Workspace } from "./workspace.ts";

/** A merge holds one frame of each of its spills. */
export const FRAME_TUPLES = 4096;

/** Ascending, distinct tuples in a scratch file, as frames: each is an encoded block. */
export type Spill = readonly Extent[];

export function writeSpill(scratch: Scratch, tuples: Block): Extent[] {
  const frames: Extent[] = [];
  for (let from = 0; from < tuples.length; from += FRAME_TUPLES) {
    const fields = tuples.fields.map((field) => field.subarray(from, from + FRAME_TUPLES));
    frames.push(scratch.append(encodeBlock({ length: fields[0].length, fields })));
  }
  return frames;
}

/** The tuples of all spills, ascending and distinct. More than `fanIn` spills are first merged into fewer. */
export async function* mergeSpills(
  spills: readonly Spill[],
  fanIn: number,
  { bench, scratch }: TaskContext,
): AsyncGenerator<Block> {
  const merge = (some: Spill[]): AsyncIterable<Block> => mergeRuns(some.map((one) => readSpill(one, bench.workspace)));
  const pending = spills.filter((spill) => spill.length > 0);
  while (pending.length > fanIn) {
    const merged: Extent[] = [];
    const some = pending.splice(0, Math.min(fanIn, pending.length - fanIn + 1));
    for await (const tuples of merge(some)) merged.push(...writeSpill(scratch, tuples));
    pending.push(merged);
  }
  if (pending.length > 0) yield* merge(pending);
}

async function* readSpill(spill: Spill, workspace: Workspace): AsyncGenerator<Block> {
  for (const frame of spill) yield decodeBlock(workspace.read("frame", Uint8Array, frame));
}

export function blockOf(...fields: Float64Array[]): Block {
  return { length: fields[0].length, fields };
}
