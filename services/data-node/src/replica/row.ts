import { EventEmitter, once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import {
  type Catalog,
  inSyncRows,
  isInSync,
  isShutOut,
  type Membership,
  pause,
  type RowMember,
  writesNeed,
} from "@tartan/catalog";
import { asAbortSignal, type CallContext, createContext, type ServiceRuntime, TartanError } from "@tartan/runtime";
import { CatchUp, type CatchUpOptions } from "./catch-up.ts";
import { standing } from "./catch-up-machine.ts";
import { type Pin, pinned } from "./pin.ts";
import { ReadLoad } from "./read-load.ts";
import type { RowDisk } from "./row-disk.ts";

/** The longest that a row which is told to stop waits for its reads, and for peers that need it. */
const DRAIN_MS = 20_000;
/** Time for the schedulers to hear that a row is draining. */
const NOTICE_MS = 250;
const POLL_MS = 20;

export interface Shutdown {
  /** Milliseconds for which a row that is told to stop stays while fewer than `minInSync` would be left. */
  readonly shutdownHold: number;
  readonly minInSync: number;
}

/** One row of one column: follows the catalog, and tells the others where it stands. */
export class Row {
  readonly disk: RowDisk;
  readonly load: ReadLoad;
  private readonly runtime: ServiceRuntime;
  private readonly catalog: Catalog;
  private readonly shutdown: Shutdown;
  private readonly catchUp: CatchUp;
  private readonly membership: Membership<RowMember>;
  private readonly changes = new EventEmitter();
  private readonly stopFollowing: () => void;
  private member: RowMember;
  private draining = false;
  private behindSince: number | undefined;
  private damage: TartanError | undefined;

  constructor(options: CatchUpOptions & Partial<Shutdown>, disk: RowDisk) {
    const { runtime, catalog, column, row } = options;
    this.runtime = runtime;
    this.catalog = catalog;
    this.disk = disk;
    this.shutdown = { shutdownHold: options.shutdownHold ?? 0, minInSync: options.minInSync ?? 1 };
    this.load = new ReadLoad(runtime.metrics);
    const { address } = runtime.endpoint;
    this.member = { service: "data-node", address, column, row, disk: disk.id, state: "joining" };
    this.membership = catalog.join(this.member);
    this.catchUp = new CatchUp(options, disk, () => this.announce());
    disk.onCorruption = (error): void => this.damaged(error);
    this.stopFollowing = catalog.onChange(() => this.observe());
    this.observe();
    if (disk.damage) this.damaged(disk.damage);
  }

  /** Whether the schedulers can see that it serves. A damaged row does while it has no sound peer. */
  get ready(): boolean {
    const { column, disk, address, state } = this.member;
    const announced = this.catalog.rows(column).find((row) => row.disk === disk && row.address === address);
    return announced?.state === state && (state === "serving" || (state === "damaged" && this.peers().length === 0));
  }

  /** In the words of `tartan status`. */
  get state(): string {
    const { committed, activity } = this.catchUp.state;
    if (activity === "copying") return "copying";
    if (this.isDamaged) return "damaged";
    if (this.member.state === "joining") return "catching-up";
    return committed || this.draining ? this.member.state : "spare";
  }

  get isDamaged(): boolean {
    return this.catchUp.state.damaged;
  }

  get lagSeconds(): number {
    return this.behindSince === undefined ? 0 : (performance.now() - this.behindSince) / 1000;
  }

  get problem(): string {
    if (this.isDamaged && this.damage) return this.damage.message;
    const { committed, held, peers } = this.catchUp.state;
    if (this.member.state !== "joining") return "";
    if (committed && held < committed.version && peers.length === 0) {
      return `it needs version ${committed.version}, and no row that has it is running`;
    }
    return this.catchUp.problem;
  }

  readonly pin: Pin = (readPoint) => {
    const { column, row } = this.member;
    if (this.isDamaged && this.peers().length > 0) {
      throw new TartanError("unavailable", `row ${row} of column ${column} is damaged, and is being rebuilt`);
    }
    const version = readPoint.versions[column];
    const held = this.disk.pin(readPoint.generation, version, readPoint.draft?.steps[column] ?? 0);
    if (!held) throw new TartanError("unavailable", `row ${row} of column ${column} does not hold version ${version}`);
    this.load.add(1);
    return pinned(held.snapshot, () => {
      this.load.add(-1);
      held.release();
    });
  };

  /** A damaged row takes no write, since that could make it the only in-sync copy. */
  checkWritable(disk: string): void {
    if (disk !== this.disk.id)
      throw new TartanError("unavailable", "it has another disk than the one that was in sync");
    if (this.isDamaged) throw this.damage;
  }

  /** Gives the row's version, once that is at least the committed `version`. */
  async reach(generation: number, version: number, { signal }: CallContext): Promise<number> {
    await this.catalog.latest();
    await this.disk.ensure(generation);
    this.observe();
    const held = (): number => this.disk.generation(generation)?.version ?? 0;
    while (held() < version) await once(this.changes, "change", { signal: asAbortSignal(signal) });
    return held();
  }

  /** Sends new reads elsewhere, finishes those it has, and leaves. It takes writes to the end. */
  async drain(): Promise<void> {
    this.draining = true;
    this.announce();
    await this.catchUp.stop();
    if (this.peers().length > 0) await sleep(NOTICE_MS);
    await this.holdWhileNeeded();
    const patience = createContext({ timeout: DRAIN_MS });
    while ((this.load.current > 0 || this.isNeededByPeer()) && !patience.signal.aborted) {
      await pause(POLL_MS, patience.signal);
    }
    patience.release();
    await this.membership.leave();
    this.stopFollowing();
  }

  /** A StatefulSet's rollout stops its highest row without a look at the others. */
  private async holdWhileNeeded(): Promise<void> {
    const { shutdownHold, minInSync } = this.shutdown;
    const { catalog, runtime, member } = this;
    const end = performance.now() + shutdownHold;
    for (let told = false; performance.now() < end && writesNeed(catalog, member, minInSync); told = true) {
      if (await isShutOut(catalog, runtime.endpoint, member.column)) return;
      if (!told) runtime.logger.warn("staying until another row is in sync, since writes would fail without this one");
      await sleep(NOTICE_MS);
    }
  }

  private observe(): void {
    const { state } = this.catalog;
    if (!state) return;
    const { column, disk } = this.member;
    this.disk.settle(state, column);
    const version = state.columns[column]?.version;
    this.catchUp.dispatch({
      type: "observed",
      committed: version === undefined ? undefined : { generation: state.generation, version },
      held: this.disk.generation(state.generation)?.version ?? 0,
      inSync: isInSync(state, column, disk),
      peers: this.peers().map(({ address }) => address),
    });
  }

  private announce(): void {
    const own = standing(this.catchUp.state);
    this.behindSince = own === "joining" ? (this.behindSince ?? performance.now()) : undefined;
    const state = this.draining && own === "serving" ? "draining" : own;
    if (state !== this.member.state) {
      this.member = { ...this.member, state };
      this.membership.update(this.member);
      this.runtime.logger.info({ state }, "the row's state has changed");
    }
    this.changes.emit("change");
  }

  private damaged(error: TartanError): void {
    if (this.isDamaged) return;
    this.runtime.logger.error({ err: error }, "the row is damaged, and will rebuild from a peer if it has one");
    this.damage = error;
    this.catchUp.dispatch({ type: "damaged" });
  }

  private peers(): RowMember[] {
    const { column, disk } = this.member;
    const sound = ({ state }: RowMember): boolean => state === "serving" || state === "draining";
    return inSyncRows(this.catalog, column).filter((row) => row.disk !== disk && sound(row));
  }

  /** The last sound copy stays for a row that is still catching up from it. */
  private isNeededByPeer(): boolean {
    const { column, state } = this.member;
    const joining = this.catalog.rows(column).some((row) => row.state === "joining");
    return state === "draining" && joining && this.peers().length === 0;
  }
}
