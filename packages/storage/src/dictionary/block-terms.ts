import { isBlockMemory } from "../blocks/block-memory.ts";
import type { ClockCache } from "../blocks/clock-cache.ts";

/** For fewer ids, looking each up costs no more than an entry does. */
const FEWEST_IDS = 256;
const ENTRY_OVERHEAD = 512;

interface Entry<Form> {
  readonly form: Form;
  isUsed: boolean;
  evict(): void;
}

/**
 * Keeps some form of the terms of an index block's ids, side by side. In the dictionary they lie scattered among those of
 * other predicates, so a scan that read them from there would spend its time waiting for memory.
 */
export class BlockTerms<Form> {
  private readonly clock: ClockCache;
  /** By a block's memory, and by where in that the ids lie. */
  private readonly entries = new WeakMap<ArrayBufferLike, Map<number, Entry<Form>>>();

  constructor(clock: ClockCache) {
    this.clock = clock;
  }

  /** Whether the ids are part of a block, and enough to be worth it. */
  takes(ids: Float64Array): boolean {
    return ids.length >= FEWEST_IDS && isBlockMemory(ids);
  }

  find(ids: Float64Array): Form | undefined {
    const entry = ids.length < FEWEST_IDS ? undefined : this.entries.get(ids.buffer)?.get(placeOf(ids));
    if (entry) entry.isUsed = true;
    return entry?.form;
  }

  add(ids: Float64Array, form: Form, bytes: number): void {
    const ofBlock = this.entries.get(ids.buffer) ?? new Map<number, Entry<Form>>();
    const place = placeOf(ids);
    if (ofBlock.has(place)) return;
    const entry = { form, isUsed: false, evict: (): void => void ofBlock.delete(place) };
    this.entries.set(ids.buffer, ofBlock.set(place, entry));
    this.clock.add(entry, bytes + ENTRY_OVERHEAD);
  }
}

function placeOf({ byteOffset, length }: Float64Array): number {
  return byteOffset * 2 ** 22 + length;
}
