import { ClockCache, type Resident } from "../blocks/clock-cache.ts";
import { PAGE_RANGE } from "../ids/columns.ts";
import { DICTIONARY_TAGS, payloadOf, tagOf } from "../ids/tags.ts";
import type { DecodedPage } from "./page.ts";

const PAGE_OVERHEAD = 512;

/** Decoded pages by id. Pages of one range may come from different versions, and agree where they overlap. */
export class PageCache {
  readonly clock: ClockCache;
  /** By tag and then by range, so that the keys are small integers. */
  private readonly ranges = Array.from({ length: DICTIONARY_TAGS }, () => new Map<number, CachedRange>());

  constructor(bytes: number) {
    this.clock = new ClockCache(bytes);
  }

  find(id: number): DecodedPage | undefined {
    const range = this.ranges[tagOf(id)].get(rangeOf(id));
    if (!range) return undefined;
    range.isUsed = true;
    const { pages } = range;
    for (let at = 0; at < pages.length; at++) if (holds(pages[at], id)) return pages[at];
    return undefined;
  }

  add(page: DecodedPage): void {
    const ranges = this.ranges[tagOf(page.firstId)];
    const key = rangeOf(page.firstId);
    const range = ranges.get(key) ?? { pages: [], isUsed: false, evict: () => ranges.delete(key) };
    ranges.set(key, range);
    range.pages = range.pages.filter(
      ({ firstId, length }) => !holds(page, firstId) || !holds(page, firstId + length - 1),
    );
    range.pages.push(page);
    const bytes = range.pages.reduce((sum, { texts, offsets }) => sum + texts.length + offsets.byteLength, 0);
    this.clock.add(range, bytes + range.pages.length * PAGE_OVERHEAD);
  }
}

interface CachedRange extends Resident {
  pages: DecodedPage[];
}

export function holds({ firstId, length }: DecodedPage, id: number): boolean {
  return id >= firstId && id < firstId + length;
}

function rangeOf(id: number): number {
  return Math.floor(payloadOf(id) / PAGE_RANGE);
}
