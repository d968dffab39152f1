import { type Catalog, noRowError, readPointOf, type StoreState, servingRows } from "@tartan/catalog";
import type { ReadPoint } from "@tartan/proto/internal/read_point";
import type { Counter, ServiceRuntime } from "@tartan/runtime";
import { latestState } from "./latest-state.ts";
import { anyOf, type Candidate, firstWithinBound, leastLoaded, preferences, type SchedulerPolicy } from "./pick-row.ts";

export interface RowChoice {
  /** The address of one row for each column. */
  readonly rows: readonly string[];
  /** Call once, when the read is over: until then it counts as load on these rows. */
  release(): void;
}

export interface RowRequest {
  readonly session?: string;
  /** Addresses of rows that have already failed this read. */
  readonly avoid?: ReadonlySet<string>;
}

interface Row extends Candidate {
  readonly address: string;
}

/** A row that fails a read may stay listed, as when only the link to it is cut. It is passed over for this long. */
const SUSPECT_MS = 5000;

/** Decides which snapshot a read sees, and which rows serve it. */
export class Scheduler {
  private readonly catalog: Catalog;
  private readonly latestState: () => Promise<StoreState>;
  private readonly policy: SchedulerPolicy;
  /** This coordinator's reads in progress, by address. */
  private readonly loads = new Map<string, number>();
  private readonly suspects = new Set<string>();
  private readonly affinityHits: Counter;
  private readonly affinityMoves: Counter;
  private last: { state: StoreState; readPoint: ReadPoint } | undefined;

  constructor(catalog: Catalog, policy: SchedulerPolicy, { endpoint, metrics }: ServiceRuntime) {
    this.catalog = catalog;
    this.latestState = latestState(catalog, endpoint);
    this.policy = policy;
    const help = "Choices of a row for a session: its own (hit), or another because its own was overloaded (move).";
    const affinity = (result: string): Counter =>
      metrics.counter({ name: "tartan_affinity_choices_total", help, labels: { result } });
    this.affinityHits = affinity("hit");
    this.affinityMoves = affinity("move");
  }

  /** Sees every acknowledged write. It is the same object for as long as the catalog is unchanged. */
  async latest(): Promise<ReadPoint> {
    const state = await this.latestState();
    if (this.last?.state !== state) this.last = { state, readPoint: readPointOf(state) };
    return this.last.readPoint;
  }

  /** Fails with `unavailable` when a column has no row left. */
  choose(readPoint: ReadPoint, { session, avoid }: RowRequest = {}): RowChoice {
    for (const address of avoid ?? []) this.suspect(address);
    const rows: string[] = [];
    for (let column = 0; column < readPoint.columns; column++) rows.push(this.pick(column, session, avoid));
    this.addLoad(rows, 1);
    return { rows, release: () => this.addLoad(rows, -1) };
  }

  /** The row that a session's reads of a column go to unless it is overloaded. */
  homeOf(session: string, column: number): string | undefined {
    const rows = this.candidates(column);
    return this.policy === "affinity" || rows.length === 1 ? preferences(rows, column, session)[0]?.address : undefined;
  }

  private pick(column: number, session?: string, avoid?: ReadonlySet<string>): string {
    const rows = this.candidates(column, avoid);
    if (rows.length === 0) throw noRowError(column);
    if (this.policy === "affinity" && session) {
      const ranked = preferences(rows, column, session);
      const row = firstWithinBound(ranked);
      (row === ranked[0] ? this.affinityHits : this.affinityMoves).inc();
      return row.address;
    }
    if (rows.length === 1) return rows[0].address;
    return (this.policy === "random" ? anyOf(rows) : leastLoaded(rows)).address;
  }

  private candidates(column: number, avoid?: ReadonlySet<string>): Row[] {
    const rows = servingRows(this.catalog, column, avoid);
    const trusted = rows.filter(({ address }) => !this.suspects.has(address));
    return (trusted.length > 0 ? trusted : rows).map(({ row, address }) => ({
      row,
      address,
      load: this.loads.get(address) ?? 0,
    }));
  }

  private suspect(address: string): void {
    if (this.suspects.has(address)) return;
    this.suspects.add(address);
    setTimeout(() => this.suspects.delete(address), SUSPECT_MS).unref();
  }

  private addLoad(rows: readonly string[], change: number): void {
    for (const address of rows) {
      const load = (this.loads.get(address) ?? 0) + change;
      if (load > 0) this.loads.set(address, load);
      else this.loads.delete(address);
    }
  }
}
