import { TartanError } from "@tartan/runtime";
import { decodeEntry, encodeEntry } from "./format.ts";
import { LEADER_KEY, SCHEME_KEY, STATE_KEY } from "./keys.ts";
import { pause } from "./pause.ts";
import { now, READ_LEASE_MS, ReadLease } from "./read-lease.ts";
import type { StoreState } from "./store-state.ts";
import type { Entry, KeyValueStore, Lease, Put } from "./stores/key-value-store.ts";

const RETRY_MS = 200;
const RENEWAL_MS = READ_LEASE_MS / 3;
/** How long a write whose answer was lost is tried again before its outcome is called unknown. */
const RESOLVE_MS = 10_000;

/** One term of one leader: the only way to write the store's state. */
export class Leadership {
  /** The revision at which the leader key was won. Every write is conditional on it. */
  readonly term: number;
  private readonly store: KeyValueStore;
  private readonly ending = new AbortController();
  private readonly onWritten: (state: Entry) => void;
  private stateRevision = 0;
  private isWriting = false;
  /** Only while the state in the catalog says `leasesReads`. */
  private lease: ReadLease | undefined;

  constructor(store: KeyValueStore, term: number, onWritten: (state: Entry) => void) {
    this.store = store;
    this.term = term;
    this.onWritten = onWritten;
  }

  /** Whether reading the state is slow enough for a lease to be worth having. */
  get wantsLease(): boolean {
    return !this.store.watchIsCurrent;
  }

  /** The revision of the latest state, if that is certain without asking. Others may see a write before its writer does. */
  get vouchedRevision(): number | undefined {
    return this.lease?.holds && !this.isWriting && !this.signal.aborted ? this.stateRevision : undefined;
  }

  /** Aborts when the term is known to be over. A paused process learns that late, hence the fence. */
  get signal(): AbortSignal {
    return this.ending.signal;
  }

  end(): void {
    this.ending.abort(new TartanError("unavailable", "the leader changed, and nothing was written: try again"));
  }

  /** What earlier leaders left. They can change none of it any more. */
  async inherit(): Promise<{ state: StoreState | undefined; scheme: string }> {
    const [state, scheme] = await Promise.all([this.store.get(STATE_KEY), this.store.get(SCHEME_KEY)]);
    this.stateRevision = state?.revision ?? 0;
    return { state: state && decodeEntry(state.value), scheme: scheme ? decodeEntry(scheme.value) : "" };
  }

  /**
   * Replaces the state, and with it the scheme if one is given; one call at a time. It fails with
   * `outcome-unknown` if the write may have been applied, and with any other code if it never will be.
   */
  async write(state: StoreState, scheme?: string): Promise<void> {
    this.signal.throwIfAborted();
    const value = encodeEntry(state);
    const put: Put[] = [{ key: STATE_KEY, value }];
    if (scheme !== undefined) put.push({ key: SCHEME_KEY, value: encodeEntry(scheme) });
    const asked = now();
    if (!state.leasesReads) this.lease = undefined;
    this.isWriting = true;
    try {
      this.stateRevision = await this.replaceState(put, value);
    } finally {
      this.isWriting = false;
    }
    if (!this.wantsLease) return;
    this.onWritten({ key: STATE_KEY, value, revision: this.stateRevision });
    if (state.leasesReads && !this.lease) void this.keepLease();
    this.lease?.renew(asked);
  }

  private async keepLease(): Promise<void> {
    const lease = new ReadLease();
    this.lease = lease;
    while (this.lease === lease && !this.signal.aborted) {
      await pause(RENEWAL_MS, this.signal);
      const asked = now();
      const entry = await this.store.get(STATE_KEY).catch(() => undefined);
      if (entry?.revision === this.stateRevision) lease.renew(asked);
    }
  }

  private async replaceState(put: readonly Put[], value: Uint8Array): Promise<number> {
    let revision: number | undefined;
    try {
      revision = await this.swap(put);
    } catch (error) {
      if (TartanError.from(error).code === "limit-exceeded") throw error;
      revision = await this.resolve(put, value, error);
    }
    if (revision === undefined) {
      this.end();
      throw this.signal.reason;
    }
    return revision;
  }

  private swap(put: readonly Put[]): Promise<number | undefined> {
    return this.store.swap({ [LEADER_KEY]: this.term, [STATE_KEY]: this.stateRevision }, put);
  }

  /**
   * Repeats a swap whose answer was lost. At most one of the attempts applies, and once one has
   * been refused none can: the state then tells which it was, unless a new leader has rewritten it.
   */
  private async resolve(put: readonly Put[], value: Uint8Array, cause: unknown): Promise<number | undefined> {
    const deadline = Date.now() + RESOLVE_MS;
    do {
      try {
        const revision = await this.swap(put);
        if (revision !== undefined) return revision;
        const entry = await this.store.get(STATE_KEY);
        if (!entry || entry.revision === this.stateRevision) return undefined;
        if (Buffer.compare(entry.value, value) === 0) return entry.revision;
        break;
      } catch (error) {
        if (TartanError.from(error).code !== "unavailable") break;
        await pause(RETRY_MS, this.signal);
      }
    } while (!this.signal.aborted && Date.now() < deadline);
    this.end();
    throw new TartanError(
      "outcome-unknown",
      `the write is either wholly committed or wholly absent, and the catalog cannot say which: ${TartanError.from(cause).message}`,
      { cause },
    );
  }
}

export interface Electorate {
  readonly store: KeyValueStore;
  /** Waits until nobody leads, and is false if the campaign ends first. */
  vacancy(): Promise<boolean>;
  onWritten(state: Entry): void;
}

export async function campaign(
  { store, vacancy, onWritten }: Electorate,
  address: string,
  signal: AbortSignal,
  lead: (leadership: Leadership) => Promise<void>,
): Promise<void> {
  while (!signal.aborted && (await vacancy())) {
    const won = await stand(store, address);
    if (won) {
      const leadership = new Leadership(store, won.term, onWritten);
      const end = (): void => leadership.end();
      void won.lease.ended.then(end);
      signal.addEventListener("abort", end);
      try {
        if (!signal.aborted) await lead(leadership);
      } finally {
        end();
        signal.removeEventListener("abort", end);
        await won.lease.revoke();
      }
    }
    await pause(RETRY_MS, signal);
  }
}

async function stand(store: KeyValueStore, address: string): Promise<{ lease: Lease; term: number } | undefined> {
  const lease = await store.lease().catch(() => undefined);
  if (!lease) return undefined;
  const put = [{ key: LEADER_KEY, value: encodeEntry(address), lease: lease.id }];
  const term = await store.swap({ [LEADER_KEY]: 0 }, put).catch(() => undefined);
  if (term !== undefined) return { lease, term };
  await lease.revoke();
  return undefined;
}
