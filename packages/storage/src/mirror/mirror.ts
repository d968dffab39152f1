import type { TartanError } from "@tartan/runtime/errors";
import type { ClockCache } from "../blocks/clock-cache.ts";
import { STORED_NAMES } from "../blocks/layouts.ts";
import type { Direction, Snapshot } from "../contract.ts";
import type { StoredValue } from "../disk/stored-values.ts";
import { Chunk, Directory } from "../indexes/directory.ts";
import { Patch } from "../indexes/patch.ts";
import { Slot } from "../indexes/slot.ts";
import { SlotReader } from "../indexes/slot-reader.ts";
import { Segments } from "../stars/segments.ts";
import { readSlots } from "../store/checkpoint.ts";
import { type Content, emptyContent } from "../store/content.ts";
import { Lease, Leases } from "../store/leases.ts";
import { RowSnapshot } from "../store/row-snapshot.ts";
import { type ChunkNews, droppedSlots, type MirrorNews, type NewSlot, type ValueName } from "./news.ts";

/** The way back to a mirror's `MirrorFeed`. */
export interface MirrorSource {
  read(store: number, ids: number[]): Promise<Uint8Array[]>;
  noteCorruption(store: number, error: TartanError): void;
}

/** It is the store's own thread that keeps values on disk, so a mirror's leases end unheard. */
const NO_LEASES = new Leases(() => {});

/**
 * Shows a store's snapshots on another thread. It has directories, a delta and a block cache of its own, and what is
 * unchanged from one snapshot to the next stays cached.
 */
export class Mirror {
  private readonly source: MirrorSource;
  private readonly cache: ClockCache;
  private last: Promise<{ store: number; snapshot: RowSnapshot } | undefined> = Promise.resolve(undefined);

  constructor(source: MirrorSource, cache: ClockCache) {
    this.source = source;
    this.cache = cache;
  }

  /** After a failure the mirror is of no further use, since later news builds on this. */
  async show(news: MirrorNews): Promise<Snapshot> {
    const { store } = news;
    const shown = this.last.then(async (last) => ({
      store,
      snapshot: await this.follow(last?.store === store ? last.snapshot : this.emptySnapshot(store), news),
    }));
    this.last = shown;
    return (await shown).snapshot;
  }

  private emptySnapshot(store: number): RowSnapshot {
    const { source } = this;
    const read = (values: readonly Pick<StoredValue, "id">[]): Promise<Uint8Array[]> =>
      source.read(
        store,
        values.map(({ id }) => id),
      );
    const reader = new SlotReader({ read }, this.cache, (error) => source.noteCorruption(store, error));
    const content = emptyContent();
    return new RowSnapshot(0, content, new Lease(content, NO_LEASES), reader);
  }

  private async follow(last: RowSnapshot, news: MirrorNews): Promise<RowSnapshot> {
    const { reader, content: before } = last;
    const segments = { forward: segmentsOf(before, news, "forward"), backward: segmentsOf(before, news, "backward") };
    const isSame = news.sharesLease && news.version === last.version && Object.keys(news.directories).length === 0;
    if (isSame) return last;
    const stored = Object.values(news.directories).flat().filter(isStored);
    const frames = stored.length > 0 ? await reader.values.read(stored) : [];
    const frameOf = new Map(stored.map((value, at) => [value, frames[at]]));
    const directories = { ...before.directories };
    for (const name of STORED_NAMES) {
      const chunks = news.directories[name];
      if (chunks) directories[name] = rebuilt(directories[name], chunks, frameOf);
    }
    const content = { directories, segments, unfolded: news.unfolded };
    const lease = news.sharesLease ? last.lease : new Lease(content, NO_LEASES);
    return new RowSnapshot(news.version, content, lease, reader);
  }
}

function segmentsOf(before: Content, news: MirrorNews, direction: Direction): Segments {
  const { isWhole, sets } = news.segments[direction];
  const segments = isWhole ? new Segments() : before.segments[direction];
  for (const set of sets) segments.add(set);
  return segments;
}

function isStored(chunk: ChunkNews): chunk is ValueName {
  return typeof chunk === "object" && !Array.isArray(chunk);
}

function rebuilt(old: Directory, chunks: readonly ChunkNews[], frames: ReadonlyMap<ValueName, Uint8Array>): Directory {
  const dropped = droppedSlots(old, chunks);
  const byValue = new Map(dropped.map((slot) => [slot.stored?.value.id, slot.base ?? slot]));
  // A slot holds its cached block, so a block that stays must keep its slot.
  const cached = (slot: Slot): Slot => byValue.get(slot.stored?.value.id) ?? slot;

  function slotOf({ first, last, size, stored, changes, page }: NewSlot): Slot {
    const base = stored && cached(Slot.ofStored(stored.outline, storedValue(stored.value.id, stored.value.bytes)));
    if (base && !changes) return base;
    return new Slot({ first, last, size, base, patch: changes && new Patch(changes), page });
  }

  return new Directory(
    chunks.map((chunk) => {
      if (typeof chunk === "number") return old.chunks[chunk];
      if (isStored(chunk))
        return new Chunk(readSlots(frames.get(chunk) as Uint8Array, { know: storedValue }).map(cached));
      return new Chunk(chunk.map((slot) => (typeof slot === "number" ? dropped[slot] : slotOf(slot))));
    }),
  );
}

function storedValue(id: number, bytes: number): StoredValue {
  return { id, bytes, mark: 0 };
}
