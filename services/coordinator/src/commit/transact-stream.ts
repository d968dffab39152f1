import type { MessageInitShape } from "@bufbuild/protobuf";
import type { SideTransaction, Transaction, View } from "@tartan/catalog";
import type { TransactRequest, TransactRequest_Begin, TransactResponseSchema } from "@tartan/proto/internal/leader";
import { AsyncQueue, TartanError } from "@tartan/runtime";

type Response = MessageInitShape<typeof TransactResponseSchema>;
type Driven = Transaction & Partial<Pick<SideTransaction, "base" | "lock">>;
/** Resolves at `commit` to false, and at `publish` to true. */
export type Body = (transaction: Driven) => Promise<boolean>;

/** The leader's end of the calls in remote-transaction.ts. `begin` runs a body, and commits if it resolves. */
export async function* serveTransaction(
  requests: AsyncIterable<TransactRequest>,
  begin: (how: TransactRequest_Begin, body: Body) => Promise<void>,
): AsyncIterable<Response> {
  const steps = requests[Symbol.asyncIterator]();
  const first = await nextStep(steps);
  if (first.case !== "begin") throw new TartanError("internal", "a transaction must start with `begin`");
  const responses = new AsyncQueue<Response>(1);
  const body: Body = async (transaction) => {
    const { layout, base } = transaction;
    await responses.push({ layout, readPoint: base?.readPoint, rows: base && [...base.rows] });
    for (let step = await nextStep(steps); step.case !== "commit"; step = await nextStep(steps)) {
      if (step.case === "publish" && base) return true;
      const response = await perform(transaction, step);
      if (response) await responses.push(response);
    }
    return false;
  };
  begin(first.value, body).then(
    () => responses.end(),
    (error) => responses.end(error),
  );
  yield* responses;
  yield {};
}

async function nextStep(steps: AsyncIterator<TransactRequest>): Promise<TransactRequest["step"]> {
  const next = await steps.next();
  if (next.done) throw new TartanError("cancelled", "the transaction was given up before its commit");
  return next.value.step;
}

async function perform(transaction: Driven, step: TransactRequest["step"]): Promise<Response | undefined> {
  if (step.case === "write") {
    await transaction.write(step.value.column, step.value.write);
    return undefined;
  }
  if (step.case === "scheme") {
    await transaction.setScheme(step.value);
    return {};
  }
  if (step.case === "allocate") return { firstIds: await transaction.allocateIds(step.value.counts) };
  if (step.case === "view") return responseOf(await transaction.view());
  if (step.case === "lock" && transaction.lock) return responseOf(await transaction.lock());
  throw new TartanError("internal", `\`${step.case}\` is out of place in this transaction`);
}

function responseOf({ readPoint, rows }: View): Response {
  return { readPoint, rows: [...rows] };
}
