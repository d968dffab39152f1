import { isInSync, type RowIdentity, type StoreState } from "@tartan/catalog";
import type { AdmitRequest } from "@tartan/proto/internal/leader";
import { ReplicaService } from "@tartan/proto/internal/replica";
import { type CallContext, deriveContext, TartanError } from "@tartan/runtime";
import type { TermContext } from "./term-context.ts";
import type { WriteQueue } from "./write-queue.ts";

/** How long writes are held back for a joining row to replay the last of them. */
const REACH_MS = 2000;

/** Changes to the in-sync sets between commits. A commit itself drops the rows that did not take it. */
export class InSyncSets {
  private readonly context: TermContext;
  private readonly queue: WriteQueue;
  private tidying = false;

  constructor(context: TermContext, queue: WriteQueue) {
    this.context = context;
    this.queue = queue;
  }

  /** No version is ever reused, so a row that holds the committed one is current, whatever its past. */
  async admit(request: AdmitRequest, call: CallContext): Promise<void> {
    const { ledger, logger } = this.context;
    const { column, row, disk } = request;
    // A row that can call the leader but cannot be called, or cannot keep up, must fail here, where it holds back no write.
    await this.reach(request, call);
    await this.queue.exclusively(call.signal, async () => {
      if (isInSync(ledger.state, column, disk)) return;
      const held = await this.reach(request, call);
      const { version, inSync } = ledger.state.columns[column];
      if (held !== version) throw new TartanError("failed-precondition", "the row is ahead of the catalog");
      await ledger.record((state) => withInSync(state, column, [...inSync, { row, disk }]));
      logger.info({ column, row, version }, "a row is in sync");
    });
  }

  /** Forgets rows that have gone, in the columns that have enough without them. */
  tidy(): void {
    if (this.tidying || !this.firstUntidy()) return;
    const { ledger, logger, signal } = this.context;
    if (signal.aborted) return;
    this.tidying = true;
    const forget = async (): Promise<void> => {
      for (let untidy = this.firstUntidy(); untidy; untidy = this.firstUntidy()) {
        const { column, live } = untidy;
        await ledger.record((state) => withInSync(state, column, live));
        logger.info({ column, rows: live.map(({ row }) => row) }, "the in-sync set has shrunk");
      }
    };
    void this.queue
      .exclusively(signal, forget)
      .catch((error) => logger.debug({ err: error }, "the in-sync sets are left as they were"))
      .finally(() => {
        this.tidying = false;
      });
  }

  private async reach({ column, disk, address }: AdmitRequest, call: CallContext): Promise<number> {
    const { generation, columns } = this.context.ledger.state;
    if (!columns[column]) throw new TartanError("failed-precondition", `the store has no column ${column}`);
    const brief = deriveContext(call, {
      timeout: REACH_MS,
      timeoutMessage: "the leader did not see it catch up in time",
    });
    const replica = this.context.endpoint.connect(ReplicaService, address);
    const request = { disk, generation, version: columns[column].version };
    return (await replica.reach(request, brief).finally(brief.release)).version;
  }

  private firstUntidy(): { column: number; live: RowIdentity[] } | undefined {
    const { catalog, ledger, minInSync } = this.context;
    for (const [column, { inSync }] of ledger.state.columns.entries()) {
      const members = catalog.rows(column).filter(({ disk }) => isInSync(ledger.state, column, disk));
      if (members.length < inSync.length && members.filter(({ state }) => state === "serving").length >= minInSync) {
        return { column, live: members.map(({ row, disk }) => ({ row, disk })) };
      }
    }
    return undefined;
  }
}

function withInSync(state: StoreState, column: number, inSync: readonly RowIdentity[]): StoreState {
  return { ...state, columns: state.columns.with(column, { ...state.columns[column], inSync }) };
}
