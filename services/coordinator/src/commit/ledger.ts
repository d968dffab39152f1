import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type ColumnState, type Layout, type Leadership, type StoreState, SUCCESSION_MS } from "@tartan/catalog";
import { TartanError, Turns } from "@tartan/runtime";
import { FIRST_IDS } from "@tartan/storage/ids";

/** Ids and versions are reserved in the catalog this many at a time. A leader that crashes wastes the rest. */
const RESERVATION = 65_536;
/** The room below a side draft's ids. Updates add terms far more slowly than a load does. */
const LEAST_ROOM = 1024;
const ROOM_SHARE = 1 / 32;
const NONE_ASIDE = { first: Number.POSITIVE_INFINITY, end: 0 };

/** The leader's copy of the store's state, and the source of ids and versions that no leader has used. */
export class Ledger {
  private readonly leadership: Leadership;
  private recorded: StoreState;
  private recordedScheme: string;
  private ids: readonly number[];
  /** By tag. */
  private aside: readonly { readonly first: number; readonly end: number }[] = [];
  private version: number;
  private readonly turns = new Turns();

  /** Takes over from the last leader, or creates the store with `layout` if there was none. */
  static async open(leadership: Leadership, layout: Layout): Promise<Ledger> {
    const { state, scheme } = await leadership.inherit();
    const ledger = new Ledger(leadership, state ?? emptyStore(layout), scheme);
    const takeOver = (inherited: StoreState): StoreState => ({
      ...inherited,
      term: leadership.term,
      firstVersion: inherited.reservedVersion,
      reservedVersion: inherited.reservedVersion + RESERVATION,
      leasesReads: leadership.wantsLease,
    });
    await ledger.record(takeOver, state ? undefined : layout.scheme);
    if (state?.leasesReads && leadership.wantsLease) await sleep(SUCCESSION_MS);
    return ledger;
  }

  private constructor(leadership: Leadership, state: StoreState, scheme: string) {
    this.leadership = leadership;
    this.recorded = state;
    this.recordedScheme = scheme;
    this.ids = state.reservedIds;
    this.version = state.reservedVersion;
  }

  get state(): StoreState {
    return this.recorded;
  }

  get scheme(): string {
    return this.recordedScheme;
  }

  /** Above every id handed out so far, but for those that are set aside. */
  get nextIds(): readonly number[] {
    return this.ids;
  }

  async takeVersion(): Promise<number> {
    const version = this.version++;
    if (version >= this.recorded.reservedVersion) {
      await this.reserve((state) => ({ ...state, reservedVersion: this.version + RESERVATION }));
    }
    return version;
  }

  async takeIds(counts: readonly number[]): Promise<number[]> {
    this.checkCounts(counts);
    if (this.aside.some(({ first }, tag) => this.ids[tag] + (counts[tag] ?? 0) > first)) this.passAside();
    const first = [...this.ids];
    this.ids = first.map((id, tag) => id + (counts[tag] ?? 0));
    await this.reserveIds();
    return first;
  }

  /** For a side draft. Until `passAside`, `takeIds` hands out lower ones for as long as there are any. */
  async setAside(counts: readonly number[]): Promise<number[]> {
    this.checkCounts(counts);
    this.passAside();
    const first = this.ids.map((id, tag) => id + LEAST_ROOM + Math.floor((counts[tag] ?? 0) * ROOM_SHARE));
    this.aside = first.map((id, tag) => (counts[tag] > 0 ? { first: id, end: id + counts[tag] } : NONE_ASIDE));
    await this.reserveIds();
    return first;
  }

  passAside(): void {
    this.ids = this.highestIds;
    this.aside = [];
  }

  /** The commit point of a draft that has changed these columns. */
  commit(
    changed: ReadonlyMap<number, ColumnState>,
    scheme: string,
    unusedTerms = this.state.unusedTerms,
  ): Promise<void> {
    return this.record(
      (state) => ({
        ...state,
        columns: state.columns.map((unchanged, column) => changed.get(column) ?? unchanged),
        nextIds: this.ids,
        unusedTerms,
      }),
      scheme === this.scheme ? undefined : scheme,
    );
  }

  /** Writes a change of the state to the catalog, after those asked for earlier. Fails as `Leadership.write` does. */
  record(change: (state: StoreState) => StoreState, scheme?: string): Promise<void> {
    return this.turns.take(async () => {
      const next = change(this.recorded);
      await this.leadership.write(next, scheme);
      this.recorded = next;
      this.recordedScheme = scheme ?? this.recordedScheme;
    });
  }

  /** Hands back what is reserved and unused, and the read lease, so that a clean restart leaves no gap and no wait. */
  release(): Promise<void> {
    return this.record((state) => ({
      ...state,
      reservedIds: this.highestIds,
      reservedVersion: this.version,
      leasesReads: false,
    }));
  }

  private get highestIds(): number[] {
    return this.ids.map((id, tag) => Math.max(id, this.aside[tag]?.end ?? 0));
  }

  private checkCounts(counts: readonly number[]): void {
    if (counts.length > this.ids.length || !counts.every((count) => Number.isSafeInteger(count) && count >= 0)) {
      throw new TartanError("internal", `cannot allocate [${counts}] ids`);
    }
  }

  private async reserveIds(): Promise<void> {
    if (this.highestIds.every((id, tag) => id <= this.recorded.reservedIds[tag])) return;
    await this.reserve((state) => ({ ...state, reservedIds: this.highestIds.map((id) => id + RESERVATION) }));
  }

  /** Whether or not a failed reservation was recorded, the transaction that needed it has written nothing. */
  private reserve(change: (state: StoreState) => StoreState): Promise<void> {
    return this.record(change).catch((cause) => {
      throw catalogFailure(cause);
    });
  }
}

/** The error for a transaction that never began to commit, because the catalog could not be written. */
export function catalogFailure(caught: unknown): TartanError {
  const error = TartanError.from(caught);
  const { code, message } = error.code === "outcome-unknown" ? TartanError.from(error.cause) : error;
  return new TartanError(code, `nothing was written, because the catalog takes no write: ${message}`, { cause: error });
}

function emptyStore({ columns, placement }: Layout): StoreState {
  return {
    storeId: randomUUID(),
    term: 0,
    generation: 1,
    placement,
    columns: Array.from({ length: columns }, () => ({ version: 0, inSync: [] })),
    nextIds: FIRST_IDS,
    reservedIds: FIRST_IDS,
    reservedVersion: 1,
    firstVersion: 1,
  };
}
