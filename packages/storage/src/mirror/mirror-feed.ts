import type { TartanError } from "@tartan/runtime/errors";
import { STORED_NAMES, type StoredName } from "../blocks/layouts.ts";
import type { Direction, Snapshot } from "../contract.ts";
import { Chunk, type Directory } from "../indexes/directory.ts";
import type { Slot } from "../indexes/slot.ts";
import type { SlotReader } from "../indexes/slot-reader.ts";
import { type Content, emptyContent } from "../store/content.ts";
import type { Lease } from "../store/leases.ts";
import type { RowSnapshot } from "../store/row-snapshot.ts";
import { copyBlock } from "../tuples/block.ts";
import { type ChunkNews, droppedSlots, type MirrorNews, type NewSlot } from "./news.ts";

/** The end of a `Mirror` that is on the store's own thread. It knows what the mirror does, and tells it the rest. */
export class MirrorFeed {
  private readonly readers: WeakRef<SlotReader>[] = [];
  private last: { store: number; content: Content; lease?: Lease } = { store: -1, content: emptyContent() };
  private readonly segmentsTold = { forward: 0, backward: 0 };

  /** The mirror must get all the news, in order. The caller holds the snapshot for as long as the mirror shows it. */
  newsOf(snapshot: Snapshot): MirrorNews {
    const { version, content, lease, reader } = snapshot as RowSnapshot;
    const store = this.numberOf(reader);
    const before = store === this.last.store ? this.last.content : emptyContent();
    const directories: Partial<Record<StoredName, ChunkNews[]>> = {};
    for (const name of STORED_NAMES) {
      const [old, current] = [before.directories[name], content.directories[name]];
      if (old !== current) directories[name] = changesTo(old, current);
    }
    const segments = {
      forward: this.newSegments(before, content, "forward"),
      backward: this.newSegments(before, content, "backward"),
    };
    const sharesLease = lease === this.last.lease;
    this.last = { store, content, lease };
    return { store, version, unfolded: content.unfolded, sharesLease, segments, directories };
  }

  /** Reads for the mirror, which has no disk. */
  async read(store: number, ids: readonly number[]): Promise<Uint8Array[]> {
    const reader = this.readers[store].deref() as SlotReader;
    return reader.values.read(ids.map((id) => ({ id })));
  }

  noteCorruption(store: number, error: TartanError): void {
    this.readers[store].deref()?.onCorruption(error);
  }

  private numberOf(reader: SlotReader): number {
    const known = this.readers.findLastIndex((each) => each.deref() === reader);
    return known >= 0 ? known : this.readers.push(new WeakRef(reader)) - 1;
  }

  private newSegments(before: Content, content: Content, direction: Direction): MirrorNews["segments"][Direction] {
    const { sets } = content.segments[direction];
    const isWhole = before.segments[direction] !== content.segments[direction];
    const untold = sets.slice(isWhole ? 1 : this.segmentsTold[direction]);
    this.segmentsTold[direction] = sets.length;
    return { isWhole, sets: untold };
  }
}

function changesTo(old: Directory, current: Directory): ChunkNews[] {
  const chunkPlaces = placesIn(old.chunks);
  const chunks = current.chunks.map((chunk) => chunkPlaces.get(chunk) ?? chunk.value ?? chunk);
  let slotPlaces: Map<Slot, number> | undefined;
  return chunks.map((chunk) => {
    if (!(chunk instanceof Chunk)) return chunk;
    slotPlaces ??= placesIn(droppedSlots(old, chunks));
    return chunk.slots.map((slot) => slotPlaces?.get(slot) ?? describe(slot));
  });
}

function placesIn<Item>(items: readonly Item[]): Map<Item, number> {
  return new Map(items.map((item, at) => [item, at]));
}

/** Posting a view would copy all that it is a view of, so each array is a copy. */
function describe({ first, last, size, stored, patch, page }: Slot): NewSlot {
  const changes = patch?.changes();
  return {
    first: first.slice(),
    last: last.slice(),
    size,
    stored: stored && {
      outline: {
        length: stored.length,
        first: stored.first.slice(),
        last: stored.last.slice(),
        summary: Array.from(stored.summary),
      },
      value: stored.value,
    },
    changes: changes && copyBlock(changes, 0, changes.length),
    page: page && new Uint8Array(page),
  };
}
