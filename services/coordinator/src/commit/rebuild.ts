import { isInSync, type Layout, type Rebuild, type RowMember, type View, viewOf } from "@tartan/catalog";
import { MAX_COLUMNS, placementName } from "@tartan/placement";
import { TartanError } from "@tartan/runtime";
import { DraftTransaction } from "./draft-transaction.ts";
import { ReplicatedDraft } from "./replicated-draft.ts";
import type { TermContext } from "./term-context.ts";
import type { WriteQueue } from "./write-queue.ts";

/** How long the data nodes of further columns get to start. */
const NEW_ROWS_MS = 30_000;

/**
 * Builds the next generation as one draft on empty columns, outside the write queue until `body`
 * locks it. Nothing refers to the generation before the one catalog write that switches to it.
 */
export async function rebuild<T>(
  context: TermContext,
  queue: WriteQueue,
  layout: Layout,
  signal: AbortSignal,
  body: (rebuild: Rebuild) => Promise<T>,
): Promise<T> {
  const { catalog, ledger, logger } = context;
  placementName(layout.placement);
  if (layout.columns < 1 || layout.columns > MAX_COLUMNS) {
    throw new TartanError("invalid-argument", `a store has 1 to ${MAX_COLUMNS} columns, not ${layout.columns}`);
  }
  const columns = (await gatherRows(context, layout.columns, signal)).map((rows) => ({ base: 0, rows }));
  const generation = ledger.state.generation + 1;
  const draft = new ReplicatedDraft(context, { generation, version: await ledger.takeVersion(), columns });
  const transaction = new DraftTransaction(draft, ledger, layout);
  const lock = new QueueLock(queue, signal);
  const locking = Object.assign(transaction, {
    lock: async (): Promise<View> => {
      await lock.take();
      return viewOf(catalog, ledger.state);
    },
  });
  try {
    const result = await transaction.run(async () => {
      await draft.openEverywhere();
      return body(locking);
    }, [context.signal, signal]);
    if (!lock.held) throw new TartanError("internal", "a rebuild ended without locking out other writes");
    const { placement, scheme } = transaction.layout;
    await draft.commit((built) =>
      ledger.record(
        (state) => ({ ...state, generation, placement, columns: [...built.values()], nextIds: ledger.nextIds }),
        scheme,
      ),
    );
    logger.info({ generation, placement, columns: layout.columns }, "switched to a new generation");
    return result;
  } catch (error) {
    draft.rollBack(TartanError.from(error));
    throw error;
  } finally {
    lock.release();
  }
}

/** The rows to build each column on. Further columns are asked for, with as many rows as the first has. */
async function gatherRows(context: TermContext, columns: number, signal: AbortSignal): Promise<RowMember[][]> {
  const { catalog, ledger, minInSync } = context;
  const existing = ledger.state.columns.length;
  const rowsOf = (column: number): RowMember[] =>
    catalog.rows(column).filter((row) => column >= existing || isInSync(ledger.state, column, row.disk));
  const all = Array.from({ length: columns }, (_, column) => column);
  const lacking = (): number[] => all.filter((column) => column >= existing && rowsOf(column).length < minInSync);
  for (const column of lacking()) await catalog.setWantedRows(column, Math.max(minInSync, catalog.rows(0).length));
  await catalog.until(() => lacking().length === 0, signal, NEW_ROWS_MS);
  signal.throwIfAborted();
  context.signal.throwIfAborted();
  if (lacking().length === 0) return all.map(rowsOf);
  throw new TartanError(
    "failed-precondition",
    `column ${lacking()[0]} has too few data nodes: start them first (in the chart, raise \`columns\`)`,
  );
}

/** A place at the head of the write queue, kept until it is released. */
class QueueLock {
  held = false;
  private readonly queue: WriteQueue;
  private readonly signal: AbortSignal;
  private readonly released: Promise<void>;
  private taken: Promise<void> | undefined;
  release = (): void => undefined;

  constructor(queue: WriteQueue, signal: AbortSignal) {
    this.queue = queue;
    this.signal = signal;
    this.released = new Promise((resolve) => {
      this.release = resolve;
    });
  }

  take(): Promise<void> {
    this.taken ??= new Promise((resolve, reject) => {
      const hold = (): Promise<void> => {
        this.held = true;
        resolve();
        return this.released;
      };
      this.queue.exclusively(this.signal, hold).catch(reject);
    });
    return this.taken;
  }
}
