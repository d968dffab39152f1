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
  admit({ column, row, disk, address }: AdmitRequest, call: CallContext): Promise<void> {
    const { endpoint, ledger, logger } = this.context;
    return this.queue.exclusively(call.signal, async () => {
      const { generation, columns } = ledger.state;
      if (!columns[column]) throw new TartanError("failed-precondition", `the store has no column ${column}`);
      if (isInSync(ledger.state, column, disk)) return;
      const { version, inSync } = columns[column];
      const brief = deriveContext(call, { timeout: REACH_MS });
      await endpoint
        .connect(ReplicaService, address)
        .reach({ disk, generation, version }, brief)
        .finally(brief.release);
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
