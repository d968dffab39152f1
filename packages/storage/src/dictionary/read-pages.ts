import { DICTIONARY_TAGS, makeId } from "../ids/tags.ts";
import type { Directory } from "../indexes/directory.ts";
import type { Slot } from "../indexes/slot.ts";
import type { SlotReader } from "../indexes/slot-reader.ts";
import { gallop } from "../tuples/search.ts";

const BYTES_PER_READ = 1 << 20;

export function* slotsHolding(pages: Directory, ids: Float64Array): Iterable<Slot> {
  for (let next = 0; next < ids.length; ) {
    const at = pages.seek(ids.subarray(next), 1);
    if (at === pages.count) return;
    const slot = pages.slot(at);
    next = gallop(ids, next, ids.length, slot.first[0]);
    if (next < ids.length && ids[next] <= slot.last[0]) yield slot;
    next = gallop(ids, next, ids.length, slot.last[0] + 1);
  }
}

/** The pages of each tag that reach the payload which `from` gives for it. */
export function* slotsFrom(pages: Directory, from: readonly number[]): Iterable<Slot> {
  for (let tag = 0; tag < DICTIONARY_TAGS; tag++) {
    const end = pages.seek(Float64Array.of(makeId(tag + 1, 0)), 1);
    for (let at = pages.seek(Float64Array.of(makeId(tag, from[tag] ?? 0)), 1); at < end; at++) yield pages.slot(at);
  }
}

export async function* readPages(reader: SlotReader, slots: Iterable<Slot>): AsyncIterable<Uint8Array> {
  let batch: Slot[] = [];
  let bytes = 0;
  for (const slot of slots) {
    batch.push(slot);
    bytes += slot.stored?.value.bytes ?? 0;
    if (bytes < BYTES_PER_READ) continue;
    yield* await reader.frames(batch, "page");
    batch = [];
    bytes = 0;
  }
  yield* await reader.frames(batch, "page");
}
