import type { Signal } from "@tartan/runtime";
import type { Directory } from "./directory.ts";
import type { SlotReader } from "./slot-reader.ts";

const LARGEST_SHARE = 1 / 4;
const READ_AT_ONCE = 64;

/** As `Snapshot.preload`. */
export async function preloadBlocks(indexes: readonly Directory[], reader: SlotReader, signal: Signal): Promise<void> {
  const { pool } = reader.cache;
  const slots = indexes.flatMap(({ chunks }) => chunks.flatMap((chunk) => chunk.slots));
  const bytes = slots.reduce((sum, { stored }) => sum + (stored?.value.bytes ?? 0), 0);
  if (bytes > pool.capacity * LARGEST_SHARE) return;
  const unread = slots.map((slot) => slot.base ?? slot).filter(({ stored, tuples }) => stored && !tuples);
  for (let from = 0; from < unread.length && pool.isRoomy && !signal.aborted; from += READ_AT_ONCE) {
    await reader.load(unread.slice(from, from + READ_AT_ONCE));
  }
}
