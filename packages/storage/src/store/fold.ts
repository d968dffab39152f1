import type { Row } from "./row.ts";
import type { RowSnapshot } from "./row-snapshot.ts";

/**
 * Folds the latest version while commits go on. Writers wait only at the end, while the commits made meanwhile are
 * put on top of the result and the checkpoint is synced.
 */
export async function foldLatest(row: Row, signal: AbortSignal): Promise<void> {
  const start = row.latest.retain();
  try {
    const folded = await row.values.holding(async () =>
      row.snapshotOf(start.version, await row.editor(start.content, signal).fold()),
    );
    const endTurn = await row.takeTurn();
    try {
      // A large transaction folds for itself, and then this result is of no use.
      if (row.latest.lease === start.lease) await switchTo(row, folded, signal);
    } finally {
      endTurn();
      folded.release();
    }
  } finally {
    start.release();
    row.sweepSoon();
  }
}

async function switchTo(row: Row, folded: RowSnapshot, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  const latest = await row.withLogSince(folded, row.latest.version, signal);
  try {
    await row.journal.checkpoint(folded.version, folded.content);
  } catch (error) {
    // The batch may yet turn up after a restart, so both checkpoints must stay whole until a later one is synced.
    row.doubtful.push(latest);
    throw error;
  }
  for (const snapshot of row.doubtful.splice(0)) snapshot.release();
  row.publish(latest);
}
