import type { Transaction, View } from "@tartan/catalog";
import { locatorAt, place } from "@tartan/placement";
import { pastLimit } from "@tartan/rdf";
import { type CallContext, nextSlice, sliceUsedUp, TartanError } from "@tartan/runtime";
import { type Changes, type ClearTarget, encodeChanges, encodeClear, termChanges } from "@tartan/storage";
import { DICTIONARY_TAGS, dictionaryTag, inlineText, makeId } from "@tartan/storage/ids";
import type { QueryRunner, SolvedBatch, SolveRequest } from "../query/query-runner.ts";
import type { HeldChunk } from "./chunk-store.ts";
import { QUAD_FIELDS, type QuadChunk } from "./quad-chunk.ts";

const NO_QUADS: QuadChunk = { fields: new Float64Array(0), texts: [] };

/** Reads and changes quads within one transaction. Every read sees the changes before it. One call at a time. */
export class Editor {
  readonly #transaction: Transaction;
  readonly #runner: QueryRunner;
  readonly #maxLiteralSize: number;
  readonly #context: CallContext;
  #view: Promise<View> | undefined;

  constructor(transaction: Transaction, runner: QueryRunner, maxLiteralSize: number, context: CallContext) {
    this.#transaction = transaction;
    this.#runner = runner;
    this.#maxLiteralSize = maxLiteralSize;
    this.#context = context;
  }

  /** The solutions must be read to their end, or left, before the next change. */
  async *solve(request: SolveRequest): AsyncGenerator<SolvedBatch> {
    yield* this.#runner.solve(request, await this.#currentView(), this.#context);
  }

  /** The id of each term text, or 0 where the dictionary lacks it. */
  async idsOf(texts: readonly string[]): Promise<Float64Array> {
    const ids = Float64Array.from(texts, inlinedId);
    const stored = texts.filter((_, index) => ids[index] === 0);
    if (stored.length === 0) return ids;
    const found = await this.#runner.dictionary(await this.#currentView(), this.#context).lookup(stored);
    let next = 0;
    return ids.map((id) => id || found[next++]);
  }

  /** Makes all the deletes, then all the inserts. */
  async change(deletes: readonly HeldChunk[], inserts: readonly HeldChunk[]): Promise<void> {
    // The last deletes travel with the first inserts, so that a small operation is one write to a column.
    const firstInsert = Math.max(deletes.length - 1, 0);
    const steps = Math.max(deletes.length, firstInsert + inserts.length);
    for (let step = 0; step < steps; step++) {
      await this.#apply((await deletes[step]?.()) ?? NO_QUADS, (await inserts[step - firstInsert]?.()) ?? NO_QUADS);
      await this.breathe();
    }
  }

  async clear(target: ClearTarget): Promise<void> {
    const write = encodeClear(target);
    await this.#write(() => [write]);
  }

  /** Lets other work run if this has had its turn, and throws once the request is cancelled. */
  async breathe(): Promise<void> {
    this.#context.signal.throwIfAborted();
    if (sliceUsedUp()) await nextSlice(this.#context.signal);
  }

  async #apply(deleted: QuadChunk, inserted: QuadChunk): Promise<void> {
    const { layout } = this.#transaction;
    const ids = await this.idsOf([...deleted.texts, ...inserted.texts]);
    const insertedIds = ids.subarray(deleted.texts.length);
    const newTerms = await this.#allocate(inserted.texts, insertedIds);
    const quads = { deletes: withIds(deleted, ids), inserts: withIds(inserted, insertedIds) };
    const placed = await place(layout, quads, {
      idsOf: async (texts) => (await this.idsOf(texts)).map((id, at) => id || (newTerms.get(texts[at]) ?? 0)),
      locate: async (column, request) =>
        locatorAt(this.#runner.endpoint, await this.#currentView(), this.#context)(column, request),
    });
    const changes: Changes[] = termChanges(
      [...newTerms].map(([text, id]) => ({ id, text })),
      layout.columns,
    );
    for (const { column, ...own } of placed) changes[column] = { ...changes[column], ...own };
    await this.#write((column) => encodeChanges(changes[column]));
  }

  /** Puts a new id in the place of each 0 in `ids`, and gives those terms. */
  async #allocate(texts: readonly string[], ids: Float64Array): Promise<Map<string, number>> {
    const terms = new Map<string, number>();
    const missing = [...texts.keys()].filter((index) => ids[index] === 0);
    if (missing.length === 0) return terms;
    // A term that the loader would refuse would make the store's own export unreadable.
    if (missing.some((index) => sizeOf(texts[index]) > this.#maxLiteralSize)) {
      throw new TartanError("limit-exceeded", pastLimit("a term", "maxLiteralSize", this.#maxLiteralSize));
    }
    const tags = missing.map((index) => tagOfText(texts[index]));
    const counts = new Array<number>(DICTIONARY_TAGS).fill(0);
    for (const tag of tags) counts[tag]++;
    const payloads = [...(await this.#transaction.allocateIds(counts))];
    for (const [at, index] of missing.entries()) {
      ids[index] = makeId(tags[at], payloads[tags[at]]++);
      terms.set(texts[index], ids[index]);
    }
    return terms;
  }

  async #write(writesOf: (column: number) => readonly Uint8Array[]): Promise<void> {
    this.#view = undefined;
    const columns = Array.from({ length: this.#transaction.layout.columns }, async (_, column) => {
      for (const write of writesOf(column)) await this.#transaction.write(column, write);
    });
    await Promise.all(columns);
  }

  #currentView(): Promise<View> {
    this.#view ??= this.#transaction.view();
    return this.#view;
  }
}

function inlinedId(text: string): number {
  if (!text.startsWith('"') || !text.endsWith(">")) return 0;
  const bytes = Buffer.from(text);
  return inlineText(bytes, 0, bytes.length);
}

/** As the loader measures a term: without its delimiters, language or datatype. */
function sizeOf(text: string): number {
  return Buffer.byteLength(text.slice(1, text.startsWith('"') ? text.lastIndexOf('"') : -1));
}

function tagOfText(text: string): number {
  return dictionaryTag(Uint8Array.of(text.charCodeAt(0), text.charCodeAt(text.length - 1)), 0, 2);
}

/** The chunk's quads as ids alone. One with a term that has no id is in no graph, and is left out. */
function withIds({ fields }: QuadChunk, ids: Float64Array): Float64Array {
  const quads = new Float64Array(fields.length);
  let end = 0;
  for (let start = 0; start < fields.length; start += QUAD_FIELDS) {
    let known = true;
    for (let position = 0; position < QUAD_FIELDS; position++) {
      const field = fields[start + position];
      quads[end + position] = field < 0 ? ids[-1 - field] : field;
      known &&= quads[end + position] !== 0;
    }
    if (known) end += QUAD_FIELDS;
  }
  return quads.subarray(0, end);
}
