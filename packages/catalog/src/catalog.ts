import { createContext, type Signal, TartanError } from "@tartan/runtime";
import { campaign, type Leadership } from "./election.ts";
import { decodeEntry, encodeEntry } from "./format.ts";
import { LEADER_KEY, MEMBERS, STATE_KEY, WANTED_ROWS } from "./keys.ts";
import type { FrontService, Member, RowMember } from "./member.ts";
import { Membership } from "./membership.ts";
import { sharedRead } from "./shared-read.ts";
import type { StoreState } from "./store-state.ts";
import type { Changes, Entry, KeyValueStore } from "./stores/key-value-store.ts";

/**
 * What the services of one store agree on: what is committed, who is alive, and who leads.
 * `latest` asks the store. Every other reader looks at a local mirror, which may lag.
 */
export class Catalog {
  readonly store: KeyValueStore;
  private readonly mirror = new Map<string, { revision: number; value: unknown }>();
  private readonly listeners = new Set<() => void>();
  private readonly readState: () => Promise<Entry | undefined>;
  private readonly closing = new AbortController();
  private liveMembers: readonly Member[] = [];
  private unreadable: TartanError | undefined;
  /** The latest that this process has won. */
  private leadership: Leadership | undefined;

  /** Takes the store over, and does not wait for it to be reachable. */
  constructor(store: KeyValueStore) {
    this.store = store;
    this.readState = sharedRead(() => store.get(STATE_KEY));
    store.watch((changes) => this.absorb(changes), this.closing.signal);
  }

  /** Undefined until the first leader has created the store. */
  get state(): StoreState | undefined {
    return this.mirrored(STATE_KEY);
  }

  /** Whether the mirror is being kept up to date. */
  get inTouch(): boolean {
    return this.store.inTouch;
  }

  /** The address of the leading coordinator. */
  get leader(): string | undefined {
    return this.mirrored(LEADER_KEY);
  }

  /** The same array until a member comes, goes or changes. */
  get members(): readonly Member[] {
    return this.liveMembers;
  }

  addresses(service: FrontService): string[] {
    return this.liveMembers.filter((member) => member.service === service).map((member) => member.address);
  }

  rows(column: number): RowMember[] {
    return this.liveMembers.filter(
      (member): member is RowMember => member.service === "data-node" && member.column === column,
    );
  }

  /** The revision of the latest state, while this process leads and is sure of it. */
  get vouchedRevision(): number | undefined {
    return this.leadership?.vouchedRevision;
  }

  /**
   * Includes every commit acknowledged before the call. Concurrent callers share one read, and none is needed if the
   * mirror has the revision that a leader has `vouched` for since the caller began.
   */
  async latest(vouched?: number): Promise<StoreState> {
    const state = await this.find(vouched);
    if (state) return state;
    throw new TartanError("unavailable", "the store is starting: no coordinator has led yet");
  }

  /** As `latest`, but undefined for a store that has not been created. */
  async find(vouched = this.vouchedRevision): Promise<StoreState | undefined> {
    const isMirrored = vouched !== undefined && vouched <= (this.mirror.get(STATE_KEY)?.revision ?? 0);
    if (!this.store.watchIsCurrent && !isMirrored) {
      const entry = await this.readState();
      if (entry && entry.revision > (this.mirror.get(STATE_KEY)?.revision ?? 0)) {
        this.absorb({ complete: false, entries: [entry], removed: [] });
      }
    }
    if (this.unreadable) throw this.unreadable;
    return this.state;
  }

  /** Undefined until a count has been asked for. */
  wantedRows(column: number): number | undefined {
    return this.mirrored(WANTED_ROWS + column);
  }

  async setWantedRows(column: number, rows: number): Promise<void> {
    await this.store.swap({}, [{ key: WANTED_ROWS + column, value: encodeEntry(rows) }]);
  }

  /** Announces a service, again and again if need be, until it leaves. */
  join<M extends Member>(member: M): Membership<M> {
    return new Membership(this.store, member);
  }

  /**
   * Stands for election until `signal` aborts, and calls `lead` for each term won. The term is
   * given up when `lead` settles, which it must do soon after the leadership's signal aborts.
   */
  campaign(address: string, signal: AbortSignal, lead: (leadership: Leadership) => Promise<void>): Promise<void> {
    const vacancy = (): Promise<boolean> => this.until(() => this.leader === undefined, signal);
    const onWritten = (state: Entry): void => this.absorb({ complete: false, entries: [state], removed: [] });
    return campaign({ store: this.store, vacancy, onWritten }, address, signal, (leadership) => {
      this.leadership = leadership;
      void this.endWithKey(leadership, address);
      return lead(leadership);
    });
  }

  /** Calls `listener` after each change of the mirror, until the returned function is called. */
  onChange(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Waits until `condition`, a question about the mirror, holds. False on an abort or a timeout. */
  until(condition: () => boolean, parent: Signal, timeout?: number): Promise<boolean> {
    if (condition()) return Promise.resolve(true);
    const { signal, release } = createContext({ signal: parent, timeout });
    return new Promise((resolve) => {
      const check = (): void => {
        const holds = condition();
        if (!holds && !signal.aborted) return;
        this.listeners.delete(check);
        release();
        resolve(holds);
      };
      this.listeners.add(check);
      signal.addEventListener("abort", check);
      check();
    });
  }

  close(): Promise<void> {
    this.closing.abort();
    return this.store.close();
  }

  /** A leader's key can be deleted while its lease lives on. */
  private async endWithKey(leadership: Leadership, address: string): Promise<void> {
    const { term, signal } = leadership;
    await this.until(() => (this.mirror.get(LEADER_KEY)?.revision ?? 0) >= term, signal);
    await this.until(() => this.leader !== address, signal);
    leadership.end();
  }

  private mirrored<T>(key: string): T | undefined {
    return this.mirror.get(key)?.value as T | undefined;
  }

  private absorb({ complete, entries, removed }: Changes): void {
    const present = new Set(entries.map((entry) => entry.key));
    // The state is never deleted, and `find` may have read it ahead of the watch.
    const gone = complete ? [...this.mirror.keys()].filter((key) => key !== STATE_KEY && !present.has(key)) : removed;
    for (const key of gone) this.mirror.delete(key);
    for (const { key, value, revision } of entries) {
      if (revision <= (this.mirror.get(key)?.revision ?? 0)) continue;
      try {
        this.mirror.set(key, { revision, value: decodeEntry(value) });
      } catch (error) {
        this.unreadable = TartanError.from(error);
      }
    }
    if ([...gone, ...present].some((key) => key.startsWith(MEMBERS))) {
      this.liveMembers = [...this.mirror]
        .filter(([key]) => key.startsWith(MEMBERS))
        .map(([, entry]) => entry.value as Member);
    }
    for (const listener of [...this.listeners]) listener();
  }
}
