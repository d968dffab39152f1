import { nextSlice, sliceUsedUp, TartanError } from "@tartan/runtime";
import { LRUCache } from "lru-cache";
import { CachePool } from "../blocks/clock-cache.ts";
import type { DictionarySource, PackedTexts, PostedPage, TermTexts, Values } from "../contract.ts";
import { PAGE_RANGE } from "../ids/columns.ts";
import { newValues } from "../ids/read-value.ts";
import { dictionaryTag, isDictionaryId, makeId, payloadOf, Tag, tagOf } from "../ids/tags.ts";
import { termHash } from "../ids/term-hash.ts";
import { blockOf, fromInterleaved } from "../tuples/block.ts";
import { gallop } from "../tuples/search.ts";
import { sortedSet, sortTuples } from "../tuples/sort.ts";
import { BlockTerms } from "./block-terms.ts";
import { type DecodedPage, decodePage, pageIn } from "./page.ts";
import { holds, NO_PAGE, PageCache } from "./page-cache.ts";
import { type IdRange, ValueCache, type ValueSpan } from "./value-cache.ts";

const IDS_PER_CALL = 32_768;
/** The share of the budget for the ids of texts; pages get the rest. */
const ID_CACHE_SHARE = 1 / 8;
const LONGEST_CACHED_TEXT = 1024;
const ID_ENTRY_OVERHEAD = 96;

/** What a decoded term is taken to need, before any has been read. */
const USUAL_TERM_BYTES = 80;
const PRELOADED_AT_ONCE = 64 * PAGE_RANGE;

const readers = new WeakMap<CachePool, DictionaryReader>();

type PageVisitor = (position: number, page: DecodedPage, term: number) => void;

/** Cached look-ups in both directions. Entries never change, so one reader serves every version of a store. */
export class DictionaryReader {
  readonly blockTexts: BlockTerms<PackedTexts>;
  readonly blockValues: BlockTerms<Values>;
  private readonly pages: PageCache;
  private readonly valueCache: ValueCache;
  private readonly ids: LRUCache<string, number>;
  private preloading: Promise<void> = Promise.resolve();

  /** The services of one thread have one reader, and each adds its bytes to their pool. */
  static shared(cacheBytes: number, cachePool = new CachePool()): DictionaryReader {
    const known = readers.get(cachePool);
    if (known) cachePool.capacity += cacheBytes;
    const reader = known ?? new DictionaryReader({ cacheBytes, cachePool });
    readers.set(cachePool, reader);
    return reader;
  }

  constructor({ cacheBytes, cachePool }: { readonly cacheBytes: number; readonly cachePool?: CachePool }) {
    this.pages = new PageCache(cacheBytes * (1 - ID_CACHE_SHARE), cachePool);
    this.blockTexts = new BlockTerms(this.pages.clock);
    this.blockValues = new BlockTerms(this.pages.clock);
    this.valueCache = new ValueCache(this.pages.clock);
    this.ids = new LRUCache({
      maxSize: Math.ceil(cacheBytes * ID_CACHE_SHARE) + 1,
      sizeCalculation: (_id, text) => text.length * 2 + ID_ENTRY_OVERHEAD,
    });
  }

  /** Hits and misses count ids whose text was asked for. */
  figures(): { hits: number; misses: number; bytes: number } {
    const { hits, misses, bytes } = this.pages.clock;
    return { hits, misses, bytes: bytes + this.ids.calculatedSize };
  }

  /** The ids of term texts, with 0 for those that are absent. Inlined terms are always absent. */
  async lookup(source: DictionarySource, texts: readonly string[]): Promise<Float64Array> {
    const ids = new Float64Array(texts.length);
    const unknown: number[] = [];
    texts.forEach((text, at) => {
      const id = this.ids.get(text);
      if (id === undefined) unknown.push(at);
      else if (isVisible(source, id)) ids[at] = id;
    });
    if (unknown.length === 0) return ids;

    const encoded = unknown.map((at) => Buffer.from(texts[at]));
    const offsets = new Uint32Array(unknown.length + 1);
    for (const [term, { length }] of encoded.entries()) offsets[term + 1] = offsets[term] + length;
    const found = await this.lookupBytes(source, Buffer.concat(encoded), offsets);
    found.forEach((id, term) => {
      ids[unknown[term]] = id;
      if (id === 0 || !source.isCommitted || encoded[term].length > LONGEST_CACHED_TEXT) return;
      // The caller's string may be a slice, which would keep a whole request alive.
      this.ids.set(encoded[term].toString(), id);
    });
    return ids;
  }

  /** The bulk form of `lookup`: text `i` is `bytes` from `offsets[i]` to `offsets[i + 1]`. It reads each page once. */
  async lookupBytes(source: DictionarySource, bytes: Uint8Array, offsets: Uint32Array): Promise<Float64Array> {
    const ids = new Float64Array(offsets.length - 1);
    const [candidates, terms] = await findCandidates(source, bytes, offsets);
    const check: PageVisitor = (at, page, stored) => {
      const term = terms[at];
      if (hasText(page, stored, bytes, offsets[term], offsets[term + 1])) ids[term] = candidates[at];
    };
    const missing: number[] = [];
    candidates.forEach((id, at) => {
      const page = this.pages.find(id);
      if (page) check(at, page, id - page.firstId);
      else missing.push(at);
    });
    this.pages.clock.hits += candidates.length - missing.length;
    this.pages.clock.misses += missing.length;
    await this.fetch(source, candidates, missing, check);
    return ids;
  }

  /** Answers at once if every page is cached. The texts stay valid whatever the cache evicts. */
  resolve(source: DictionarySource, ids: Float64Array, length: number): TermTexts | Promise<TermTexts> {
    const spans = new Uint32Array(2 * length);
    const texts = { pages: new Array(length), starts: spans.subarray(0, length), ends: spans.subarray(length) };
    const missing = this.findCached(ids, texts);
    if (missing.length === 0) return texts;
    const note: PageVisitor = (at, page, term) => {
      texts.pages[at] = page;
      texts.starts[at] = page.offsets[term];
      texts.ends[at] = page.offsets[term + 1];
    };
    return this.fetch(source, ids, missing, note).then(() => texts);
  }

  /** The values of the ids that have the tag `otherLiteral`. Like `resolve`, it answers at once if it can. */
  values(source: DictionarySource, ids: Float64Array): Values | Promise<Values> {
    const values = newValues(ids.length);
    const missing = this.valueCache.copyKnown(ids, values);
    return missing.length === 0 ? values : this.readValues(source, ids, missing, values);
  }

  /** Ranges that hold every such id from `first` to `last` whose value may be in the span, as far as the cache knows. */
  rangesWithin(span: ValueSpan, first: number, last: number): IdRange[] {
    return this.valueCache.rangesWithin(span, first, last);
  }

  /** The cached pages that hold any of some ascending ids, which spare another thread reading and decoding them. */
  postable(ids: Float64Array): PostedPage[] {
    const posted: PostedPage[] = [];
    for (let at = 0; at < ids.length; ) {
      const page = this.pages.find(ids[at++]);
      if (!page) continue;
      const { firstId, length, texts } = page;
      const values = tagOf(firstId) === Tag.otherLiteral ? this.valueCache.postable(firstId) : undefined;
      posted.push({ firstId, length, textBytes: texts.length, buffer: texts.buffer, values });
      at = gallop(ids, at, ids.length, firstId + length);
    }
    return posted;
  }

  /** Reads every page and every value into the cache, if they look like leaving half of its pool free. */
  preload(source: DictionarySource): Promise<void> {
    // The services that share it take turns, and the second finds all done.
    const done = this.preloading.then(() => this.preloadTags(source));
    this.preloading = done.catch(() => undefined);
    return done;
  }

  private async preloadTags(source: DictionarySource): Promise<void> {
    const { pool } = this.pages.clock;
    if (source.nextIds.reduce((sum, next) => sum + next, 0) * USUAL_TERM_BYTES > pool.capacity / 2) return;
    for (const [tag, next] of source.nextIds.entries()) {
      for (let from = 0; from < next && pool.isRoomy; from += PRELOADED_AT_ONCE) {
        const length = Math.min(PRELOADED_AT_ONCE, next - from);
        await this.preloadPages(source, makeId(tag, from), length);
      }
    }
  }

  /** A range whose last id is cached counts as read. */
  private async preloadPages(source: DictionarySource, first: number, length: number): Promise<void> {
    const ids = new Float64Array(length);
    let count = 0;
    for (let start = first; start < first + length; start += PAGE_RANGE) {
      const end = Math.min(start + PAGE_RANGE, first + length);
      if (this.pages.find(end - 1)) continue;
      for (let id = start; id < end; id++) ids[count++] = id;
    }
    if (count === 0) return;
    for await (const bytes of source.pages(ids.subarray(0, count))) {
      const page = this.pages.add(decodePage(bytes, true));
      if (tagOf(first) === Tag.otherLiteral) this.valueCache.read(page);
      if (sliceUsedUp()) await nextSlice();
    }
  }

  private async readValues(
    source: DictionarySource,
    ids: Float64Array,
    missing: number[],
    values: Values,
  ): Promise<Values> {
    const copy: PageVisitor = (at, page) => this.valueCache.copyFrom(page, ids[at], values, at);
    const unread: number[] = [];
    for (let next = 0, page = NO_PAGE; next < missing.length; next++) {
      const at = missing[next];
      if (!holds(page, ids[at])) {
        if (sliceUsedUp()) await nextSlice();
        page = this.pages.find(ids[at]) ?? NO_PAGE;
      }
      if (page === NO_PAGE) unread.push(at);
      else copy(at, page, 0);
    }
    await this.fetch(source, ids, unread, copy);
    return values;
  }

  /** Gives the positions of the dictionary ids whose pages are not cached. */
  private findCached(ids: Float64Array, { pages, starts, ends }: TermTexts): number[] {
    const missing: number[] = [];
    let hits = 0;
    for (let at = 0; at < starts.length; ) {
      const page = isDictionaryId(ids[at]) ? this.pages.find(ids[at]) : NO_PAGE;
      if (page === undefined) missing.push(at);
      if (page === undefined || page === NO_PAGE) {
        pages[at++] = NO_PAGE;
        continue;
      }
      const { firstId, length, offsets } = page;
      for (; at < starts.length && ids[at] >= firstId && ids[at] < firstId + length; at++, hits++) {
        const term = (ids[at] - firstId) | 0;
        pages[at] = page;
        starts[at] = offsets[term];
        ends[at] = offsets[term + 1];
      }
    }
    this.pages.clock.hits += hits;
    this.pages.clock.misses += missing.length;
    return missing;
  }

  private async fetch(
    source: DictionarySource,
    ids: Float64Array,
    missing: number[],
    visit: PageVisitor,
  ): Promise<void> {
    if (missing.length === 0) return;
    const places = new Float64Array(missing);
    const [wanted, positions] = sortTuples(
      blockOf(
        places.map((at) => ids[at]),
        places,
      ),
      1,
    ).fields;
    const isServed = new Uint8Array(wanted.length);
    for (let from = 0; from < wanted.length; from = isServed.indexOf(0, from) >>> 0) {
      const unserved = (): Float64Array =>
        sortedSet(wanted.subarray(from, from + IDS_PER_CALL).filter((_, at) => !isServed[from + at]));
      const take = (decoded: DecodedPage): void => {
        const page = this.pages.add(decoded);
        const first = gallop(wanted, from, wanted.length, page.firstId);
        for (let at = first; at < wanted.length && holds(page, wanted[at]); at++) {
          visit(positions[at], page, (wanted[at] - page.firstId) | 0);
          isServed[at] = 1;
        }
      };
      for (const posted of (await source.cachedPages?.(unserved())) ?? []) {
        if (posted.values) this.valueCache.adopt(posted.firstId, posted.values);
        take(pageIn(posted));
        if (sliceUsedUp()) await nextSlice();
      }
      const rest = unserved();
      for await (const bytes of rest.length > 0 ? source.pages(rest) : []) {
        take(decodePage(bytes));
        if (sliceUsedUp()) await nextSlice();
      }
      if (!isServed[from]) throw new TartanError("internal", `The dictionary has no text for the id ${wanted[from]}.`);
    }
  }
}

function isVisible({ nextIds }: DictionarySource, id: number): boolean {
  return payloadOf(id) < nextIds[tagOf(id)];
}

function hasText(page: DecodedPage, term: number, bytes: Uint8Array, start: number, end: number): boolean {
  const { texts, offsets } = page;
  const shift = offsets[term] - start;
  if (offsets[term + 1] !== end + shift) return false;
  for (let at = start; at < end; at++) if (bytes[at] !== texts[at + shift]) return false;
  return true;
}

/** Stored ids with the hash and the tag of one of the texts, and for each the number of that text. */
async function findCandidates(
  source: DictionarySource,
  bytes: Uint8Array,
  offsets: Uint32Array,
): Promise<[ids: Float64Array, terms: number[]]> {
  const count = offsets.length - 1;
  const unsorted = blockOf(new Float64Array(count), new Float64Array(count));
  for (let term = 0; term < count; term++) {
    unsorted.fields[0][term] = termHash(bytes, offsets[term], offsets[term + 1]);
    unsorted.fields[1][term] = term;
  }
  // In hash order each call reads its own part of the index, instead of all of it.
  const [hashes, termOf] = sortTuples(unsorted, 1).fields;
  const ids: number[] = [];
  const terms: number[] = [];
  for (let from = 0; from < count; from += IDS_PER_CALL) {
    const to = Math.min(from + IDS_PER_CALL, count);
    const pairs = await source.candidates(sortedSet(hashes.subarray(from, to)));
    const [storedHashes, storedIds] = sortTuples(fromInterleaved(pairs, 2), 1).fields;
    for (let at = from, first = 0; at < to; at++) {
      first = gallop(storedHashes, first, storedHashes.length, hashes[at]);
      const term = termOf[at];
      for (let pair = first; pair < storedHashes.length && storedHashes[pair] === hashes[at]; pair++) {
        const id = storedIds[pair];
        if (tagOf(id) !== dictionaryTag(bytes, offsets[term], offsets[term + 1]) || !isVisible(source, id)) continue;
        ids.push(id);
        terms.push(term);
      }
    }
  }
  return [new Float64Array(ids), terms];
}
