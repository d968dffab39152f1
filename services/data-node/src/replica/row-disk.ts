import { rm } from "node:fs/promises";
import type { StoreState } from "@tartan/catalog";
import { type Logger, TartanError, Turns } from "@tartan/runtime";
import { type BlockCache, Store, type StoreOptions, type StoreTuning } from "@tartan/storage";
import type { DiskLabel } from "./disk-label.ts";
import { Generation } from "./generation.ts";
import type { Pinned } from "./pin.ts";
import { RETENTION_MS } from "./versions.ts";

const SWEEP_MS = 1000;

export interface RowDiskOptions {
  readonly logger: Logger;
  readonly cache: BlockCache;
  readonly logBytes: number;
  readonly tuning: StoreTuning;
}

interface Retired {
  readonly generation: number;
  readonly store: Generation;
  readonly folder: string;
  readonly since: number;
}

/** A row's stores: the committed generation's, the next one's during a repartitioning, and old ones still being read. */
export class RowDisk {
  /** Why the committed generation could not be opened, if that was for corruption. */
  damage: TartanError | undefined;
  onCorruption = (error: TartanError): void => {
    this.damage = error;
  };
  private readonly label: DiskLabel;
  private readonly options: RowDiskOptions;
  private readonly generations = new Map<number, Generation>();
  /** Stores that are no longer on the label, and go once nobody reads them. */
  private readonly retired = new Set<Retired>();
  private readonly sweeper = setInterval(() => this.sweep(), SWEEP_MS).unref();
  private committedGeneration = 0;
  private closed = false;
  private readonly turns = new Turns();

  constructor(label: DiskLabel, options: RowDiskOptions) {
    this.label = label;
    this.options = options;
  }

  get id(): string {
    return this.label.disk;
  }

  get current(): Generation | undefined {
    return this.generations.get(this.committedGeneration);
  }

  /** Whether the row has committed anything of a later generation. */
  isBeyond(generation: number): boolean {
    return [...this.generations].some(([own, store]) => own > generation && store.version > 0);
  }

  /** Opens the stores that `state`, read after the label was opened, may still need, and removes the others. */
  async open(state: StoreState): Promise<void> {
    this.committedGeneration = state.generation;
    for (const generation of this.label.generations) {
      if (generation < state.generation) await this.label.assign(generation, undefined);
      else await this.openStore(generation, this.label.folderOf(generation)).catch((error) => this.noteDamage(error));
    }
    for (const folder of await this.label.leftovers()) await rm(folder, { recursive: true, force: true });
  }

  /** Undefined for a generation that the row has not begun, or has let go of. */
  generation(generation: number): Generation | undefined {
    return this.generations.get(generation);
  }

  /** Also looks in the stores that were replaced while queries were reading them. */
  pin(generation: number, version: number, steps: number): Pinned | undefined {
    let held = this.generations.get(generation)?.pin(version, steps);
    for (const old of held ? [] : this.retired) {
      if (old.generation === generation) held ??= old.store.pin(version, steps);
    }
    return held;
  }

  /** Creates the generation, empty, if the row does not have it. */
  async ensure(generation: number): Promise<Generation> {
    return this.generations.get(generation) ?? this.inTurn(() => this.create(generation));
  }

  /** Imports a peer's copy beside the row's own, and gives that up only once the new one is whole. */
  async replace(generation: number, chunks: AsyncIterable<Uint8Array>): Promise<void> {
    const folder = this.label.newFolder(generation);
    let store: Store | undefined;
    try {
      store = await Store.import(folder, chunks, this.storeOptions(folder));
      const copy = new Generation(store, this.options.logBytes);
      await this.inTurn(async () => {
        if ((this.generations.get(generation)?.promised ?? 0) > copy.version) {
          throw new TartanError("unavailable", "the row holds a later version than its copy of a peer");
        }
        await this.assign(generation, folder, copy);
      });
    } catch (error) {
      await store?.close();
      await rm(folder, { recursive: true, force: true });
      throw error;
    }
  }

  /** Decides what the catalog's state, however old, can decide of the drafts. */
  settle(state: StoreState, column: number): void {
    this.committedGeneration = Math.max(this.committedGeneration, state.generation);
    for (const [generation, store] of this.generations) {
      if (generation < state.generation) continue;
      const latest = generation === state.generation ? state.columns[column]?.version : undefined;
      store.settle(latest ?? 0, state.firstVersion);
    }
  }

  measure(): { version: number; quads: number; bytes: number; cacheHits: number; cacheMisses: number } {
    const { hits: cacheHits, misses: cacheMisses } = this.options.cache;
    const latest = this.current?.store.latest;
    const bytes = [...this.generations.values()].reduce((sum, { store }) => sum + store.figures().diskBytes, 0);
    return { version: latest?.version ?? 0, quads: latest?.quadCount ?? 0, bytes, cacheHits, cacheMisses };
  }

  async close(): Promise<void> {
    clearInterval(this.sweeper);
    this.closed = true;
    await this.turns.take(() => undefined);
    const stores = [...this.generations.values()];
    this.generations.clear();
    await Promise.all([...stores.map((store) => store.close()), ...[...this.retired].map((old) => this.remove(old))]);
    await this.label.close();
  }

  private async create(generation: number): Promise<Generation> {
    const existing = this.generations.get(generation);
    if (existing) return existing;
    if (generation < this.committedGeneration) throw new TartanError("unavailable", "the store has been repartitioned");
    // A store that is on the label and not open is a damaged one, which only a peer's copy may replace.
    if (this.label.generations.includes(generation) && generation === this.committedGeneration) throw this.damage;
    const folder = this.label.newFolder(generation);
    const store = new Generation(await Store.open(folder, this.storeOptions(folder)), this.options.logBytes);
    await this.assign(generation, folder, store).catch(async (error) => {
      await store.close();
      throw error;
    });
    return store;
  }

  private async openStore(generation: number, folder: string): Promise<void> {
    const store = await Store.open(folder, this.storeOptions(folder));
    this.generations.set(generation, new Generation(store, this.options.logBytes));
  }

  private noteDamage(caught: unknown): void {
    const error = TartanError.from(caught);
    if (error.code !== "data-loss") throw error;
    this.damage = error;
  }

  private async assign(generation: number, folder: string | undefined, store?: Generation): Promise<void> {
    const old = this.generations.get(generation);
    const oldFolder = this.label.generations.includes(generation) ? this.label.folderOf(generation) : undefined;
    await this.label.assign(generation, folder);
    if (store) this.generations.set(generation, store);
    else this.generations.delete(generation);
    if (old && oldFolder) this.retired.add({ generation, store: old, folder: oldFolder, since: performance.now() });
    else if (oldFolder) await rm(oldFolder, { recursive: true, force: true });
  }

  private storeOptions(folder: string): StoreOptions {
    const { cache, logger, tuning } = this.options;
    const onCorruption = (error: TartanError): void => {
      // Damage to a store that has been replaced, or to a copy on its way in, is none to the row.
      if (this.label.generations.some((generation) => this.label.folderOf(generation) === folder))
        this.onCorruption(error);
    };
    return { ...tuning, cache, logger, onCorruption };
  }

  private sweep(): void {
    for (const [generation, store] of this.generations) {
      store.versions.prune();
      if (generation < this.committedGeneration) this.inBackground(() => this.assign(generation, undefined));
    }
    for (const old of this.retired) {
      old.store.versions.prune();
      if (old.store.versions.idle && performance.now() - old.since > RETENTION_MS)
        this.inBackground(() => this.remove(old));
    }
  }

  private async remove(old: Retired): Promise<void> {
    if (!this.retired.delete(old)) return;
    await old.store.close();
    await rm(old.folder, { recursive: true, force: true });
  }

  private inBackground(work: () => Promise<void>): void {
    this.inTurn(work).catch((error) => this.options.logger.warn({ err: error }, "cannot remove an old store"));
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    if (this.closed) return Promise.reject(new TartanError("unavailable", "the row has stopped"));
    return this.turns.take(work);
  }
}
