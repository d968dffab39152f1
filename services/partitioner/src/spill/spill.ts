import { type Block, decodeBlock, encodeBlock, mergeRuns, newBlock, sliceBlock } from "@tartan/storage";
import type { TaskContext } from "../crew/task.ts";
import type { Extent, Scratch } from "./scratch.ts";
import type { Workspace } from "./workspace.ts";

/** A merge holds one frame of each of its spills. */
export const FRAME_TUPLES = 4096;

/** An encoded block. */
export interface Frame extends Extent {
  readonly width: number;
  readonly tuples: number;
}

/** Ascending, distinct tuples in a scratch file. */
export type Spill = readonly Frame[];

export function writeSpill(scratch: Scratch, tuples: Block): Frame[] {
  const frames: Frame[] = [];
  for (let from = 0; from < tuples.length; from += FRAME_TUPLES) {
    const block = sliceBlock(tuples, from, Math.min(tuples.length, from + FRAME_TUPLES));
    frames.push({ ...scratch.append(encodeBlock(block)), width: block.fields.length, tuples: block.length });
  }
  return frames;
}

/**
 * The tuples of all spills, ascending and distinct, in blocks that last until the next is asked for.
 * More than `fanIn` spills are first merged into fewer.
 */
export async function* mergeSpills(
  spills: readonly Spill[],
  fanIn: number,
  { bench, scratch }: TaskContext,
): AsyncGenerator<Block> {
  const merge = (some: Spill[]): AsyncIterable<Block> => mergeRuns(some.map((one) => readSpill(one, bench.workspace)));
  const pending = spills.filter((spill) => spill.length > 0);
  while (pending.length > fanIn) {
    const merged: Frame[] = [];
    const some = pending.splice(0, Math.min(fanIn, pending.length - fanIn + 1));
    for await (const tuples of merge(some)) merged.push(...writeSpill(scratch, tuples));
    pending.push(merged);
  }
  if (pending.length > 0) yield* merge(pending);
}

/** Each frame is decoded over the one before. */
async function* readSpill(spill: Spill, workspace: Workspace): AsyncGenerator<Block> {
  let room: Block | undefined;
  for (const frame of spill) {
    if (room?.length !== frame.tuples) room = newBlock(frame.width, frame.tuples);
    yield decodeBlock(workspace.read("frame", Uint8Array, frame), room);
  }
}
