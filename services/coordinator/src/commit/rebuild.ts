import { isInSync, type Layout, type Rebuild, type RowMember, type View, viewOf } from "@tartan/catalog";
import { MAX_COLUMNS, placementName } from "@tartan/placement";
import { type Signal, TartanError } from "@tartan/runtime";
import { DraftTransaction } from "./draft-transaction.ts";
import { QueueLock } from "./queue-lock.ts";
import { ReplicatedDraft } from "./replicated-draft.ts";
import type { TermContext } from "./term-context.ts";
import type { Queues } from "./write-queue.ts";

/** How long the data nodes of further columns get to start. */
const NEW_ROWS_MS = 30_000;

/**
 * Builds the next generation as one draft on empty columns, outside the write queue until `body`
 * locks it. Nothing refers to the generation before the one catalog write that switches to it.
 */
export async function rebuild<T>(
  context: TermContext,
  queues: Queues,
  layout: Layout,
  signal: Signal,
  body: (rebuild: Rebuild) => Promise<T>,
): Promise<T> {
  const { catalog, ledger, minInSync } = context;
  placementName(layout.placement);
  if (layout.columns < 1 || layout.columns > MAX_COLUMNS) {
    throw new TartanError("invalid-argument", `a store has 1 to ${MAX_COLUMNS} columns, not ${layout.columns}`);
  }
  const further = [...Array(layout.columns).keys()].slice(ledger.state.columns.length);
  const asked = further.filter(
    (column) => catalog.wantedRows(column) === 0 || rowsOf(context, column).length < minInSync,
  );
  try {
    for (const column of asked) await catalog.setWantedRows(column, Math.max(minInSync, catalog.rows(0).length));
    await awaitRows(context, further, signal);
    return await buildAndSwitch(context, queues, layout, signal, body);
  } catch (error) {
    // The data nodes that were started for it may stop again, unless the switch may have happened.
    if (TartanError.from(error).code !== "outcome-unknown") {
      await Promise.allSettled(asked.map((column) => catalog.setWantedRows(column, 0)));
    }
    throw error;
  }
}

async function buildAndSwitch<T>(
  context: TermContext,
  queues: Queues,
  layout: Layout,
  signal: Signal,
  body: (rebuild: Rebuild) => Promise<T>,
): Promise<T> {
  const { catalog, ledger, logger } = context;
  const columns = Array.from({ length: layout.columns }, (_, column) => ({ base: 0, rows: rowsOf(context, column) }));
  const generation = ledger.state.generation + 1;
  const draft = new ReplicatedDraft(context, { generation, version: await ledger.takeVersion(), columns });
  const transaction = new DraftTransaction(draft, ledger, layout);
  const [turn, lock] = [new QueueLock(queues.sides, signal), new QueueLock(queues.writes, signal)];
  const locking = Object.assign(transaction, {
    lock: async (): Promise<View> => {
      // A side draft would not outlive the switch.
      await turn.take();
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
    turn.release();
  }
}

/** The rows to build a column on: those in sync, or for a further column its spares. */
function rowsOf({ catalog, ledger: { state } }: TermContext, column: number): RowMember[] {
  const further = column >= state.columns.length;
  return catalog.rows(column).filter((row) => (further ? row.state === "serving" : isInSync(state, column, row.disk)));
}

async function awaitRows(context: TermContext, columns: readonly number[], signal: Signal): Promise<void> {
  const lacking = (): number | undefined =>
    columns.find((column) => rowsOf(context, column).length < context.minInSync);
  await context.catalog.until(() => lacking() === undefined, signal, NEW_ROWS_MS);
  signal.throwIfAborted();
  context.signal.throwIfAborted();
  if (lacking() === undefined) return;
  throw new TartanError(
    "failed-precondition",
    `column ${lacking()} has too few data nodes: start them first (in the chart, raise \`columns\`)`,
  );
}
