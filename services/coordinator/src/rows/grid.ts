import type { MessageInitShape } from "@bufbuild/protobuf";
import {
  type Catalog,
  inSyncRows,
  isInSync,
  mayShrinkTo,
  type RowMember,
  type StoreState,
  servingRows,
} from "@tartan/catalog";
import { MAX_COLUMNS } from "@tartan/placement";
import type {
  ColumnStatusSchema,
  RowStatusSchema,
  StatusRequest,
  StatusResponseSchema,
} from "@tartan/proto/internal/admin";
import { ReplicaService } from "@tartan/proto/internal/replica";
import { type CallContext, deriveContext, type ServiceRuntime, TartanError } from "@tartan/runtime";
import { MAX_ROWS } from "../scaling/settings.ts";
import type { Scheduler } from "./scheduler.ts";

type RowStatus = MessageInitShape<typeof RowStatusSchema> & { row: number };

const DESCRIBE_MS = 2000;

interface GridSettings {
  readonly minInSync: number;
  /** Set where Kubernetes runs the rows. */
  readonly statefulSets?: string;
}

/** The columns and their rows, as an operator sees and changes them. */
export class Grid {
  private readonly runtime: ServiceRuntime;
  private readonly catalog: Catalog;
  private readonly scheduler: Scheduler;
  private readonly minInSync: number;
  private readonly statefulSets: string | undefined;

  constructor(
    runtime: ServiceRuntime,
    catalog: Catalog,
    scheduler: Scheduler,
    { minInSync, statefulSets }: GridSettings,
  ) {
    this.runtime = runtime;
    this.catalog = catalog;
    this.scheduler = scheduler;
    this.minInSync = minInSync;
    this.statefulSets = statefulSets;
    runtime.metrics.observe(
      "gauge",
      { name: "tartan_columns_unreadable", help: "Columns with no row to read from." },
      () => this.countColumns((column) => servingRows(catalog, column).length === 0),
    );
    runtime.metrics.observe(
      "gauge",
      { name: "tartan_columns_unwritable", help: "Columns with fewer live in-sync rows than a write needs." },
      () => this.countColumns((column) => !this.isWritable(column)),
    );
  }

  async status(request: StatusRequest, call: CallContext): Promise<MessageInitShape<typeof StatusResponseSchema>> {
    const state = await this.catalog.latest();
    const { members, leader } = this.catalog;
    const inUse = members.map((member) => (member.service === "data-node" ? member.column + 1 : 0));
    const columns = Array.from({ length: Math.max(state.columns.length, ...inUse) }, (_, column) =>
      this.columnStatus(state, column, request, call),
    );
    return {
      storeId: state.storeId,
      generation: state.generation,
      placement: state.placement,
      minInSync: this.minInSync,
      columns: await Promise.all(columns),
      services: members
        .filter(({ service }) => service !== "data-node")
        .map(({ service, address }) => ({ service, address, leader: service === "coordinator" && address === leader }))
        .sort((a, b) => a.service.localeCompare(b.service) || a.address.localeCompare(b.address)),
    };
  }

  /** Refuses a count at which the rows that would stay could not take writes by themselves. */
  async scale(column: number, rows: number): Promise<void> {
    const { catalog, minInSync } = this;
    if (this.statefulSets) {
      throw new TartanError(
        "failed-precondition",
        `the rows are the replicas of the StatefulSet ${this.statefulSets}${column}: change the chart's rows.min or rows.max`,
      );
    }
    const { length: columns } = (await catalog.latest()).columns;
    const spare = column >= columns;
    if (column >= MAX_COLUMNS || (spare && catalog.rows(column).length === 0)) {
      throw new TartanError("invalid-argument", `there is no column ${column}: the columns are 0 to ${columns - 1}`);
    }
    if (rows > MAX_ROWS || (!spare && rows < minInSync)) {
      throw new TartanError("invalid-argument", `a column has from ${minInSync} (--min-in-sync) to ${MAX_ROWS} rows`);
    }
    const known = [...catalog.rows(column), ...(catalog.state?.columns[column]?.inSync ?? [])];
    if (known.some(({ row }) => row >= rows) && !mayShrinkTo(catalog, column, rows, minInSync)) {
      throw new TartanError(
        "failed-precondition",
        `column ${column} cannot shrink yet: fewer than ${minInSync} of the rows that would stay are in sync`,
      );
    }
    await catalog.setWantedRows(column, rows);
  }

  private async columnStatus(
    state: StoreState,
    column: number,
    { digests, session }: StatusRequest,
    call: CallContext,
  ): Promise<MessageInitShape<typeof ColumnStatusSchema>> {
    const { version, inSync } = state.columns[column] ?? { version: 0, inSync: [] };
    const members = this.catalog.rows(column);
    const home = session ? this.scheduler.homeOf(session, column) : undefined;
    const live = members.map(async (member) => ({
      ...(await this.describe(member, digests, call)),
      inSync: isInSync(state, column, member.disk),
      servesSession: member.address === home,
    }));
    const down = inSync.filter(({ disk }) => !members.some((member) => member.disk === disk));
    const rows: RowStatus[] = [
      ...(await Promise.all(live)),
      ...down.map(({ row }) => ({ row, state: "down", inSync: true, version })),
    ];
    return {
      column,
      version,
      quads: rows.find((row) => row.inSync && row.state !== "down")?.quads,
      readable: servingRows(this.catalog, column).length > 0,
      writable: this.isWritable(column),
      wantedRows: this.catalog.wantedRows(column),
      rows: rows.sort((a, b) => a.row - b.row),
    };
  }

  private async describe({ row, address }: RowMember, digest: boolean, call: CallContext): Promise<RowStatus> {
    const brief = deriveContext(call, {
      timeout: digest ? undefined : DESCRIBE_MS,
      timeoutMessage: "it does not answer",
    });
    try {
      const replica = this.runtime.endpoint.connect(ReplicaService, address);
      const { $typeName: _, ...description } = await replica.describe({ digest }, brief);
      return { ...description, row, address };
    } catch (error) {
      return { row, address, state: "down", problem: TartanError.from(error).message };
    } finally {
      brief.release();
    }
  }

  private isWritable(column: number): boolean {
    return inSyncRows(this.catalog, column).filter(({ state }) => state !== "damaged").length >= this.minInSync;
  }

  private countColumns(matches: (column: number) => boolean): number {
    return this.catalog.state?.columns.filter((_, column) => matches(column)).length ?? 0;
  }
}
