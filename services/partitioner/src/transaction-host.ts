import type { Layout, Transaction, View } from "@tartan/catalog";
import { dictionarySource } from "@tartan/engine";
import { idsIn, type Locator, locatorAt, type PlacedStore, place, type QuadChanges } from "@tartan/placement";
import { PlacementService } from "@tartan/proto/internal/placement";
import { type CallContext, type Endpoint, nextSlice, sliceUsedUp, TartanError } from "@tartan/runtime";
import { DictionaryReader, type DictionarySource, encodeChanges } from "@tartan/storage";
import type { Host } from "./crew/task.ts";
import { measureColumns } from "./distribution.ts";
import { sourceOf } from "./encode/look-up-terms.ts";

/** `place` works on this thread, so it gets this many fields at a time. */
const FIELDS_PER_CHANGE = 4 * 8192;
/** This thread looks up only the few names that a placement needs. */
const NAME_CACHE_BYTES = 2 ** 20;

/** Reads and writes the store through a transaction, which may begin well after the job does. */
export class TransactionHost implements Host, PlacedStore {
  readonly #endpoint: Endpoint;
  readonly #context: CallContext;
  #dictionary = new DictionaryReader({ cacheBytes: NAME_CACHE_BYTES });
  #transaction: Transaction | undefined;
  #scheme: string | undefined;
  #view: Promise<View> | undefined;

  constructor(endpoint: Endpoint, context: CallContext) {
    this.#endpoint = endpoint;
    this.#context = context;
  }

  /** Forgets what it has learnt from an earlier one. */
  attach(transaction: Transaction): void {
    this.#transaction = transaction;
    this.#dictionary = new DictionaryReader({ cacheBytes: NAME_CACHE_BYTES });
    this.#scheme = undefined;
    this.#view = undefined;
  }

  get transaction(): Transaction {
    if (!this.#transaction) throw new TartanError("internal", "the transaction has not begun");
    return this.#transaction;
  }

  get layout(): Layout {
    const { layout } = this.transaction;
    return { columns: layout.columns, placement: layout.placement, scheme: this.#scheme ?? layout.scheme };
  }

  setScheme(scheme: string): Promise<void> {
    this.#scheme = scheme;
    return this.transaction.setScheme(scheme);
  }

  view(): Promise<View> {
    this.#view ??= this.transaction.view();
    return this.#view;
  }

  write(column: number, write: Uint8Array): Promise<void> {
    this.#view = undefined;
    return this.transaction.write(column, write);
  }

  async writeEverywhere(write: Uint8Array): Promise<void> {
    for (let column = 0; column < this.layout.columns; column++) await this.write(column, write);
  }

  readonly locate: Locator = async (column, question) =>
    locatorAt(this.#endpoint, await this.view(), this.#context)(column, question);

  async candidates(hashes: Float64Array): Promise<Float64Array> {
    return (await this.#source()).candidates(hashes);
  }

  async pages(ids: Float64Array): Promise<Uint8Array[]> {
    const pages: Uint8Array[] = [];
    for await (const page of (await this.#source()).pages(ids)) pages.push(page);
    return pages;
  }

  idsOf(texts: string[]): Promise<Float64Array> {
    return this.#dictionary.lookup(sourceOf(this), texts);
  }

  async *quadsOf(predicate: number): AsyncGenerator<Float64Array> {
    const { readPoint, rows } = await this.view();
    for (const row of rows) {
      const scan = this.#endpoint.connect(PlacementService, row).scanPredicate({ readPoint, predicate }, this.#context);
      for await (const { quads } of scan) yield idsIn(quads);
    }
  }

  async quadCounts(): Promise<number[]> {
    const columns = await measureColumns(this.#endpoint, await this.view(), false, this.#context);
    return columns.map((column) => column.quads);
  }

  /** Inserts or deletes quads as an update would. */
  async change(kind: keyof QuadChanges, quads: Float64Array): Promise<void> {
    const none = new Float64Array(0);
    for (let from = 0; from < quads.length; from += FIELDS_PER_CHANGE) {
      const changes = { inserts: none, deletes: none, [kind]: quads.subarray(from, from + FIELDS_PER_CHANGE) };
      for (const placed of await place(this.layout, changes, this)) {
        for (const write of encodeChanges(placed)) await this.write(placed.column, write);
      }
      if (sliceUsedUp()) await nextSlice(this.#context.signal);
    }
  }

  async #source(): Promise<DictionarySource> {
    const { readPoint, rows } = await this.view();
    return dictionarySource(this.#endpoint, readPoint, rows, this.#context);
  }
}
