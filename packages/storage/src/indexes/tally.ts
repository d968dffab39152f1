import { type Layout, SUMMARY_ENTRY } from "../blocks/layouts.ts";
import type { Block } from "../contract.ts";
import { keepMarked } from "../tuples/block.ts";
import { compareKeys } from "../tuples/search.ts";
import type { Chunk, Directory } from "./directory.ts";
import { DELETE, INSERT } from "./patch.ts";
import type { Slot } from "./slot.ts";

export interface Count {
  tuples: number;
  distinct: number;
}

/** The sum of some summaries, by group and then by member. */
export type Tally = Map<number, Map<number, Count>>;

// Chunks and the parts of patches are shared between versions, so a new version counts only what its commit touched.
const chunkTallies = new WeakMap<Chunk, Tally>();
const patchSummaries = new WeakMap<Block, number[]>();

/** Tuples are exact. A patch is taken to add no distinct values to a group that its block has already. */
export function tallyOf({ chunks }: Directory, layout: Layout): Tally {
  const tally: Tally = new Map();
  chunks.forEach((chunk, at) => {
    for (const [group, members] of tallyOfChunk(chunk, layout)) {
      for (const [member, { tuples, distinct }] of members) add(tally, group, member, tuples, distinct);
    }
    if (at > 0) countOnce(tally, chunks[at - 1].slots.at(-1) as Slot, chunk.slots[0]);
  });
  return tally;
}

function tallyOfChunk(chunk: Chunk, layout: Layout): Tally {
  const known = chunkTallies.get(chunk);
  if (known) return known;
  const tally: Tally = new Map();
  chunk.slots.forEach((slot, at) => {
    const { stored, patch } = slot;
    if (stored) addSummary(tally, stored.summary);
    if (patch) addSummary(tally, summaryOfChanges(patch.earlier, stored?.summary ?? [], layout));
    if (patch?.recent) addSummary(tally, summaryOfChanges(patch.recent, stored?.summary ?? [], layout));
    if (at > 0) countOnce(tally, chunk.slots[at - 1], slot);
  });
  chunkTallies.set(chunk, tally);
  return tally;
}

/** Changes belong to one stored block for life, so its summary need not be part of the key. */
function summaryOfChanges(changes: Block, stored: ArrayLike<number>, { width, summarize }: Layout): number[] {
  const known = patchSummaries.get(changes);
  if (known) return known;
  const storedGroups = new Set<number>();
  for (let entry = 0; entry < stored.length; entry += SUMMARY_ENTRY) storedGroups.add(stored[entry]);
  const signs = new Uint8Array(changes.fields[width]);
  const summary = [INSERT, DELETE].flatMap((sign) => {
    const part = (signs.includes(sign) && summarize?.(keepMarked(changes, signs, sign))) || [];
    for (let entry = 0; entry < part.length; entry += SUMMARY_ENTRY) {
      if (sign === DELETE) part[entry + 2] *= -1;
      if (sign === DELETE || storedGroups.has(part[entry])) part[entry + 3] = 0;
    }
    return part;
  });
  patchSummaries.set(changes, summary);
  return summary;
}

function addSummary(tally: Tally, summary: ArrayLike<number>): void {
  for (let entry = 0; entry < summary.length; entry += SUMMARY_ENTRY) {
    add(tally, summary[entry], summary[entry + 1], summary[entry + 2], summary[entry + 3]);
  }
}

function add(tally: Tally, group: number, member: number, tuples: number, distinct: number): void {
  let members = tally.get(group);
  if (!members) {
    members = new Map();
    tally.set(group, members);
  }
  const count = members.get(member);
  if (count) {
    count.tuples += tuples;
    count.distinct += distinct;
  } else members.set(member, { tuples, distinct });
}

/** Takes back the second count of a value whose tuples run on from one slot into the next. */
function countOnce(tally: Tally, before: Slot, after: Slot): void {
  const { last } = before.stored ?? before;
  const { first } = after.stored ?? after;
  const members = tally.get(first[0]);
  const whole = (members ?? tally.get(0))?.get(0);
  if (whole && compareKeys(last, first, members ? 2 : 1) === 0) whole.distinct--;
  const member = members?.get(first[2]);
  if (member && member !== whole && compareKeys(last, first, 3) === 0) member.distinct--;
}
