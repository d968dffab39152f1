import { TartanError, Turns } from "@tartan/runtime";
import { type Changes, checkSize, type Entry, type KeyValueStore, type Lease, type Put } from "./key-value-store.ts";

/** Where the entries that have no lease outlive the process. */
export interface Durable {
  /** Atomic and synced. */
  save(put: readonly Put[]): Promise<void>;
  close(): Promise<void>;
}

/** The catalog of a single process. Revisions start afresh with it, since no holder of one survives. */
export class EmbeddedStore implements KeyValueStore {
  readonly watchIsCurrent = true;
  readonly inTouch = true;
  private readonly durable: Durable;
  private readonly entries = new Map<string, Entry & Put>();
  private readonly leases = new Set<string>();
  private readonly listeners = new Set<(changes: Changes) => void>();
  private revision = 1;
  private leaseCount = 0;
  private readonly turns = new Turns();

  constructor(durable: Durable, saved: readonly Put[]) {
    this.durable = durable;
    for (const put of saved) this.entries.set(put.key, { ...put, revision: this.revision });
  }

  get(key: string): Promise<Entry | undefined> {
    return Promise.resolve(this.entries.get(key));
  }

  swap(expect: Readonly<Record<string, number>>, put: readonly Put[]): Promise<number | undefined> {
    return this.turns.take(async () => {
      checkSize(put);
      if (put.some(({ lease }) => lease !== undefined && !this.leases.has(lease))) {
        throw new TartanError("unavailable", "the lease has ended");
      }
      if (Object.entries(expect).some(([key, revision]) => (this.entries.get(key)?.revision ?? 0) !== revision)) {
        return undefined;
      }
      const lasting = put.filter(({ lease }) => lease === undefined);
      if (lasting.length > 0) await this.durable.save(lasting);
      const revision = ++this.revision;
      const entries = put.map((one) => ({ ...one, revision }));
      for (const entry of entries) this.entries.set(entry.key, entry);
      this.report({ complete: false, entries, removed: [] });
      return revision;
    });
  }

  watch(listener: (changes: Changes) => void, signal: AbortSignal): void {
    this.listeners.add(listener);
    signal.addEventListener("abort", () => this.listeners.delete(listener));
    listener({ complete: true, entries: [...this.entries.values()], removed: [] });
  }

  lease(): Promise<Lease> {
    const id = String(++this.leaseCount);
    this.leases.add(id);
    let end = (): void => undefined;
    const ended = new Promise<void>((resolve) => {
      end = resolve;
    });
    const revoke = (): Promise<void> =>
      this.turns.take(async () => {
        this.leases.delete(id);
        const removed = [...this.entries.values()].filter((entry) => entry.lease === id).map((entry) => entry.key);
        for (const key of removed) this.entries.delete(key);
        this.report({ complete: false, entries: [], removed });
        end();
      });
    return Promise.resolve({ id, ended, revoke });
  }

  close(): Promise<void> {
    return this.turns.take(() => this.durable.close());
  }

  private report(changes: Changes): void {
    for (const listener of this.listeners) listener(changes);
  }
}
