import type { ReplayResponse, WriteRequest } from "@tartan/proto/internal/replica";
import { TartanError, Turns } from "@tartan/runtime";
import type { Draft, SideDraft, Store } from "@tartan/storage";
import { type Pinned, pinned } from "./pin.ts";
import { type LogEntry, RecentLog, weightOf } from "./recent-log.ts";
import { lacks, SideSlot } from "./side-slot.ts";
import { Versions } from "./versions.ts";

/** The one draft that a store may have. */
interface Pending {
  readonly draft: Draft;
  readonly version: number;
  steps: number;
  prepared: boolean;
  /** What the log gains if it commits. Undefined when that is too much, is a side draft's, or was lost in a restart. */
  entries: (LogEntry & { writes: Uint8Array[] })[] | undefined;
  bytes: number;
}

/**
 * A row's copy of one generation of its column.
 *
 * A prepared draft is committed only on word from the catalog: its state, a read point, or the base
 * of the leader's next draft. It is dropped only on proof that it can never be committed, or that
 * the column has moved past it without this row.
 */
export class Generation {
  readonly store: Store;
  readonly log: RecentLog;
  readonly versions: Versions;
  private readonly side: SideSlot;
  private pending: Pending | undefined;
  /** No draft at or below this is opened, which shuts out deposed leaders and calls that were overtaken. */
  private highest: number;
  private readonly turns = new Turns();

  constructor(store: Store, logBytes: number) {
    this.store = store;
    this.log = new RecentLog(logBytes);
    this.versions = new Versions(store);
    this.side = new SideSlot(store);
    const draft = store.prepared;
    this.pending = draft && { draft, version: draft.version, steps: 0, prepared: true, entries: undefined, bytes: 0 };
    this.highest = draft?.version ?? this.version;
  }

  get version(): number {
    return this.store.latest.version;
  }

  /** The newest version that this copy has promised to hold, should it be committed. */
  get promised(): number {
    return this.pending?.prepared ? this.pending.version : this.version;
  }

  async write(request: WriteRequest): Promise<void> {
    if (!request.side) return this.writeInTurn(request);
    if (request.step === 0) {
      this.requireLevel(request.base);
      this.side.open(request.version);
    }
    return this.side.write(request);
  }

  private writeInTurn({ version, base, step, writes, prepare, fromSide }: WriteRequest): Promise<void> {
    return this.turns.take(async () => {
      if (step === 0) this.open(version, base, fromSide);
      const { pending } = this;
      if (pending?.version !== version || pending.steps !== step || pending.prepared) throw lacks(version);
      await this.orDrop(async () => {
        await this.apply(pending, version, writes);
        if (prepare) await pending.draft.prepare();
      });
      pending.steps++;
      pending.prepared = prepare;
    });
  }

  /** Applies a peer's log as one draft, so that catching up costs one sync and outruns the leader. */
  replay(until: number, read: (after: number) => AsyncIterable<ReplayResponse>): Promise<void> {
    return this.turns.take(async () => {
      this.confirm(until);
      if (this.version >= until) return;
      this.drop();
      // A row that is behind may also have missed the end of its side draft.
      this.side.dropUpTo(until);
      const pending = this.begin(until);
      await this.orDrop(async () => {
        let reached = this.version;
        for await (const { version, writes } of read(this.version)) {
          await this.apply(pending, version, writes);
          reached = version;
        }
        if (reached !== until) throw new TartanError("internal", `a replay up to ${until} stopped at ${reached}`);
        await pending.draft.prepare();
      });
      pending.prepared = true;
      this.confirm(until);
    });
  }

  /** Takes note that `version` is committed. */
  confirm(version: number): void {
    const { pending } = this;
    if (pending?.version !== version || !pending.prepared) return;
    this.versions.keepLatest();
    pending.draft.commit();
    this.pending = undefined;
    if (!pending.entries) this.log.clear();
    for (const entry of pending.entries ?? []) this.log.append(entry);
  }

  /** Takes note that no version below `floor` is in doubt, and that the latest of them to be committed is `latest`. */
  settle(latest: number, floor: number): void {
    this.confirm(latest);
    this.side.dropUpTo(floor - 1);
    const { pending } = this;
    if (!pending || pending.version === latest || pending.version >= Math.max(latest, floor)) return;
    void this.turns.take(async () => {
      if (this.pending === pending) this.drop();
    });
  }

  abort(version: number): Promise<void> {
    this.side.abort(version);
    return this.turns.take(async () => {
      this.highest = Math.max(this.highest, version);
      if (this.pending?.version === version) this.drop();
    });
  }

  /** `steps` is 0 for a committed version, and else what a draft must have taken. */
  pin(version: number, steps: number): Pinned | undefined {
    if (steps === 0) {
      this.confirm(version);
      return this.versions.pin(version);
    }
    const { pending } = this;
    const draft =
      pending?.version === version && pending.steps >= steps ? pending.draft : this.side.find(version, steps);
    const snapshot = draft?.snapshot();
    return snapshot && pinned(snapshot, () => snapshot.release());
  }

  /** A prepared draft stays on disk. */
  close(): Promise<void> {
    return this.turns.take(() => this.store.close());
  }

  private open(version: number, base: number, fromSide: number): void {
    if (version <= this.highest) throw new TartanError("unavailable", `it has seen a later version than ${version}`);
    this.requireLevel(base);
    const from = this.side.find(fromSide, 0);
    if (fromSide > 0 && !from) throw lacks(fromSide);
    this.drop();
    this.begin(version, from);
    this.side.abort(fromSide);
  }

  private requireLevel(base: number): void {
    this.confirm(base);
    if (base !== this.version) throw new TartanError("unavailable", `it is at version ${this.version}, not ${base}`);
  }

  private begin(version: number, from?: SideDraft): Pending {
    this.highest = Math.max(this.highest, version);
    const draft = this.store.draft(version, from);
    this.pending = { draft, version, steps: 0, prepared: false, entries: from ? undefined : [], bytes: 0 };
    return this.pending;
  }

  private async apply(pending: Pending, version: number, writes: readonly Uint8Array[]): Promise<void> {
    const last = pending.entries?.at(-1);
    if (last?.version === version) last.writes.push(...writes);
    else pending.entries?.push({ base: last?.version ?? this.version, version, writes: [...writes] });
    for (const write of writes) {
      pending.bytes += weightOf(write);
      await pending.draft.apply(write);
    }
    if (pending.bytes > this.log.capacity) pending.entries = undefined;
  }

  private async orDrop(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.drop();
      throw error;
    }
  }

  private drop(): void {
    this.pending?.draft.abort();
    this.pending = undefined;
  }
}
