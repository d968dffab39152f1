import { nextSlice, sliceUsedUp } from "@tartan/runtime";
import type { ClockCache, Resident } from "../blocks/clock-cache.ts";
import { LazyBlock } from "../blocks/lazy-block.ts";
import type { Atlas, Guide, IndexBlock } from "../contract.ts";
import { lowerBound, upperBound } from "../tuples/search.ts";
import { IdBitmap, spansOf } from "./id-bitmap.ts";
import type { Slot } from "./slot.ts";
import type { SlotReader } from "./slot-reader.ts";

/** Sorting one key, and gathering by it, costs about as much as putting this many tuples into an atlas. */
const TUPLES_PER_KEY = 12;
/** One atlas may take this share of the cache. */
const LARGEST_SHARE = 1 / 4;
const BYTES_PER_TUPLE = 12;
/** Its bitmap may take so many bits for each tuple, beside some. */
const BITS_PER_TUPLE = 256;
const SPARE_BITS = 2 ** 21;
const ENTRY_BYTES = 512;
const READ_AT_ONCE = 32;

/** By their first slot, and then by what they hold. */
const entries = new WeakMap<Slot, Map<string, Entry>>();

/** An atlas, or the count of the keys that would have used it. A commit that touches its slots voids both. */
class Entry implements Resident {
  isUsed = true;
  asked = 0;
  atlas: Promise<Atlas | undefined> | undefined;
  readonly slots: readonly Slot[];
  private readonly name: string;

  constructor(slots: readonly Slot[], name: string) {
    this.slots = slots;
    this.name = name;
  }

  get isCached(): boolean {
    return entries.get(this.slots[0])?.get(this.name) === this;
  }

  evict(): void {
    if (this.isCached) entries.get(this.slots[0])?.delete(this.name);
  }
}

/** As `IndexView.atlas`, for the slots that may have the prefix. */
export function atlasOf(
  slots: readonly Slot[],
  prefix: readonly number[],
  hasEnds: boolean,
  keys: number,
  reader: SlotReader,
): Promise<Atlas | undefined> | undefined {
  const { cache } = reader;
  const size = slots.reduce((sum, slot) => sum + slot.size, 0);
  if (size === 0 || size * BYTES_PER_TUPLE > cache.capacity * LARGEST_SHARE) return undefined;
  const entry = entryFor(slots, `${prefix} ${hasEnds}`, cache);
  entry.isUsed = true;
  entry.asked += keys;
  if (entry.atlas || entry.asked * TUPLES_PER_KEY < size) return entry.atlas;
  entry.atlas = build(slots, Float64Array.from(prefix), hasEnds, reader).then(
    (atlas) => {
      if (atlas && entry.isCached) cache.add(entry, ENTRY_BYTES + 8 * slots.length + atlas.byteSize);
      return atlas;
    },
    // The search that takes its place reads the same blocks, and fails if they cannot be read.
    () => void cache.remove(entry),
  );
  return entry.atlas;
}

function entryFor(slots: readonly Slot[], name: string, cache: ClockCache): Entry {
  const byName = entries.get(slots[0]) ?? new Map<string, Entry>();
  const known = byName.get(name);
  if (known?.slots.length === slots.length && known.slots.every((slot, at) => slot === slots[at])) return known;
  if (known) cache.remove(known);
  const entry = new Entry(slots, name);
  entries.set(slots[0], byName.set(name, entry));
  cache.add(entry, ENTRY_BYTES + 8 * slots.length);
  return entry;
}

/** What one block has of the prefix, with the number of tuples and of other ids before it. */
interface Part {
  readonly block: IndexBlock;
  readonly runs: Guide;
  readonly tuplesBefore: number;
  readonly idsBefore: number;
}

async function build(
  slots: readonly Slot[],
  prefix: Float64Array,
  hasEnds: boolean,
  reader: SlotReader,
): Promise<(Atlas & { byteSize: number }) | undefined> {
  const { parts, tuples, ids } = await partsOf(slots, prefix, reader);
  const [spans, bits] = spansOf(parts.map(({ runs }) => runs.ids));
  if (bits > Math.min(BITS_PER_TUPLE * tuples + SPARE_BITS, 2 ** 31, reader.cache.capacity)) return undefined;
  const bitmap = new IdBitmap(spans, bits);
  const starts = new Int32Array(ids + 1);
  const ends = new Float64Array(hasEnds ? tuples : 0);
  starts[ids] = tuples;
  // Going back, an id that two blocks have is left with its start in the first.
  for (const { block, runs, tuplesBefore, idsBefore } of parts.toReversed()) {
    const [from, to] = [runs.starts[0], runs.starts[runs.ids.length]];
    bitmap.add(runs.ids, idsBefore);
    copyStarts(runs, tuplesBefore - from, starts, idsBefore);
    if (hasEnds) ends.set(block.field(prefix.length + 1).subarray(from, to), tuplesBefore);
    if (sliceUsedUp()) await nextSlice();
  }
  const fields = Array.from({ length: prefix.length + 2 }, (_, at) =>
    at > prefix.length ? ends : ends.subarray(0, 0),
  );
  return {
    block: LazyBlock.of({ length: tuples, fields }),
    find: (wanted, from, to, hits) => bitmap.find(wanted, from, to, starts, hits),
    byteSize: bitmap.byteSize + starts.byteLength + ends.byteLength,
  };
}

async function partsOf(
  slots: readonly Slot[],
  prefix: Float64Array,
  reader: SlotReader,
): Promise<{ parts: Part[]; tuples: number; ids: number }> {
  const parts: Part[] = [];
  let [tuples, ids] = [0, 0];
  for (let first = 0; first < slots.length; first += READ_AT_ONCE) {
    for (const block of await reader.load(slots.slice(first, first + READ_AT_ONCE))) {
      const from = lowerBound(block.prefix(prefix.length), prefix, prefix.length, 0);
      const to = upperBound(block.prefix(prefix.length), prefix, prefix.length, from);
      if (from === to) continue;
      const runs = block.guide(prefix.length, from, to);
      const idsBefore = ids - Number(parts.at(-1)?.runs.ids.at(-1) === runs.ids[0]);
      parts.push({ block, runs, tuplesBefore: tuples, idsBefore });
      tuples += to - from;
      ids = idsBefore + runs.ids.length;
    }
    if (sliceUsedUp()) await nextSlice();
  }
  return { parts, tuples, ids };
}

function copyStarts({ ids, starts }: Guide, shift: number, target: Int32Array, first: number): void {
  for (let run = 0; run < ids.length; run++) target[first + run] = starts[run] + shift;
}
