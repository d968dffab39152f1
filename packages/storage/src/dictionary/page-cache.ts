import { type CachePool, ClockCache, type Resident } from "../blocks/clock-cache.ts";
import { WORD_OVERRUN } from "../contract.ts";
import { PAGE_RANGE } from "../ids/columns.ts";
import { DICTIONARY_TAGS, payloadOf, tagOf } from "../ids/tags.ts";
import type { DecodedPage } from "./page.ts";

const PAGE_OVERHEAD = 512;

/** By range, the first of a list of pages. Ids are dense, so the array is too. */
type Ranges = (CachedPage | undefined)[];

/** Every term of an answer is found through one of these, so it holds all that takes, with no object in between. */
class CachedPage implements DecodedPage, Resident {
  readonly firstId: number;
  readonly length: number;
  readonly texts: Buffer;
  readonly words: DataView;
  readonly offsets: Uint32Array;
  isUsed = false;
  next: CachedPage | undefined;
  private readonly ranges: Ranges;

  /** Puts itself at the head of its range's list. */
  constructor({ firstId, length, texts, words, offsets }: DecodedPage, ranges: Ranges) {
    this.firstId = firstId;
    this.length = length;
    this.texts = texts;
    this.words = words;
    this.offsets = offsets;
    this.ranges = ranges;
    this.next = ranges[rangeOf(firstId)];
    ranges[rangeOf(firstId)] = this;
  }

  evict(): void {
    const range = rangeOf(this.firstId);
    if (this.ranges[range] === this) this.ranges[range] = this.next;
    for (let page = this.ranges[range]; page; page = page.next) if (page.next === this) page.next = this.next;
    // A query may hold this page for longer, and should not keep others alive through it.
    this.next = undefined;
  }
}

/** Decoded pages by id. Pages of one range may come from different versions, and agree where they overlap. */
export class PageCache {
  readonly clock: ClockCache;
  private readonly byTag: readonly Ranges[] = Array.from({ length: DICTIONARY_TAGS }, () => []);

  constructor(bytes: number, pool?: CachePool) {
    this.clock = new ClockCache(bytes, pool);
  }

  find(id: number): DecodedPage | undefined {
    let page = this.byTag[tagOf(id)][rangeOf(id)];
    while (page !== undefined && !holds(page, id)) page = page.next;
    if (page !== undefined) page.isUsed = true;
    return page;
  }

  /** Gives the page in the form in which `find` does. */
  add(decoded: DecodedPage): DecodedPage {
    const page = new CachedPage(decoded, this.byTag[tagOf(decoded.firstId)]);
    for (let older = page.next; older; ) {
      const { firstId, length, next } = older;
      if (holds(page, firstId) && holds(page, firstId + length - 1)) this.clock.remove(older);
      older = next;
    }
    this.clock.add(page, page.texts.length + page.offsets.byteLength + PAGE_OVERHEAD);
    return page;
  }
}

export function holds({ firstId, length }: DecodedPage, id: number): boolean {
  return id >= firstId && id < firstId + length;
}

function rangeOf(id: number): number {
  return Math.floor(payloadOf(id) / PAGE_RANGE);
}

/** Stands for the page of an id that has no text, in the same shape as the others. */
export const NO_PAGE: DecodedPage = new CachedPage(
  {
    firstId: 0,
    length: 0,
    texts: Buffer.alloc(0),
    words: new DataView(new ArrayBuffer(WORD_OVERRUN)),
    offsets: Uint32Array.of(0),
  },
  [],
);
