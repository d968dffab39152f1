import { type SideTransaction, type View, viewOf } from "@tartan/catalog";
import { type Signal, TartanError } from "@tartan/runtime";
import { DraftTransaction } from "./draft-transaction.ts";
import { QueueLock } from "./queue-lock.ts";
import { nextTarget, ReplicatedDraft } from "./replicated-draft.ts";
import type { TermContext } from "./term-context.ts";
import type { Queues } from "./write-queue.ts";

/** Resolves to whether it wants another side draft, once this one is committed. */
export type SideBody = (transaction: Omit<SideTransaction, "publish">) => Promise<boolean>;

const ENDED = new TartanError("cancelled", "the side draft has ended");

/** Runs `body` on one side draft after another. The write queue is held only from a `lock` until the next is open. */
export async function runAside(context: TermContext, queues: Queues, signal: Signal, body: SideBody): Promise<void> {
  const { catalog, ledger, metrics } = context;
  const turn = new QueueLock(queues.sides, signal);
  let lock = new QueueLock(queues.writes, signal);
  const locked = async (): Promise<View> => {
    await lock.take();
    return viewOf(catalog, ledger.state);
  };
  await turn.take();
  try {
    for (let goesOn = true; goesOn; ) {
      const base = await locked();
      const layout = { columns: ledger.state.columns.length, placement: ledger.state.placement, scheme: ledger.scheme };
      const draft = new ReplicatedDraft(context, { ...(await nextTarget(context)), side: true });
      try {
        await draft.openEverywhere();
        lock.release();
        lock = new QueueLock(queues.writes, signal);
        const transaction = Object.assign(new DraftTransaction(draft, ledger, layout), { base, lock: locked });
        goesOn = await transaction.run(() => body(transaction), [context.signal, signal]);
        if (!lock.held) throw new TartanError("internal", "a side draft ended without locking out other writes");
        await commit(context, draft, transaction.layout.scheme, goesOn).catch((error) => {
          throw goesOn ? asUnfinished(error) : error;
        });
      } finally {
        draft.rollBack(ENDED);
      }
    }
    metrics.committed.inc();
  } catch (error) {
    metrics.failed.inc();
    throw error;
  } finally {
    ledger.passAside();
    lock.release();
    turn.release();
  }
}

/** Later versions may have been committed meanwhile, so the rows hand it to an ordinary draft with a new one. */
async function commit(context: TermContext, side: ReplicatedDraft, scheme: string, goesOn: boolean): Promise<void> {
  await side.flush();
  const { progress } = side;
  const target = await nextTarget(context);
  const columns = target.columns.map(({ base, rows }, column) => ({
    base,
    rows: rows.filter(({ disk }) => progress[column].rows.some((holder) => holder.disk === disk)),
  }));
  const draft = new ReplicatedDraft(context, { ...target, columns, fromSide: side.target.version });
  await draft.openEverywhere();
  const { ledger } = context;
  ledger.passAside();
  const { nextIds, unusedTerms = 0 } = ledger.state;
  const unused = ledger.nextIds.reduce((sum, next, tag) => sum + next - nextIds[tag], unusedTerms);
  await draft.commit((changed) => ledger.commit(changed, scheme, goesOn ? unused : 0));
}

/** What the caller wants of its last draft is surely absent, whatever became of an earlier one. */
function asUnfinished(caught: unknown): TartanError {
  const error = TartanError.from(caught);
  if (error.code !== "outcome-unknown") return error;
  return new TartanError("unavailable", "the catalog did not answer, and nothing was written", { cause: error });
}
