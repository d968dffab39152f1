import { PassThrough } from "node:stream";
import type { MessageInitShape } from "@bufbuild/protobuf";
import { LeaderService, type TransactRequestSchema, type TransactResponse } from "@tartan/proto/internal/leader";
import { type CallContext, type Client, TartanError } from "@tartan/runtime";
import { type Peers, writeFailure } from "./peers.ts";
import type { Layout, Rebuild, Transaction, View } from "./transaction.ts";

type Step = NonNullable<MessageInitShape<typeof TransactRequestSchema>["step"]>;

/** Runs `body` as one transaction of the leader. Other transactions wait until it ends. */
export function transactOnLeader<T>(
  peers: Peers,
  context: CallContext,
  body: (transaction: Transaction) => Promise<T>,
): Promise<T> {
  return run(peers, context, undefined, body);
}

/** Has `body` build the next generation, and switches to it. Only one rebuild runs at a time. */
export function rebuildOnLeader<T>(
  peers: Peers,
  context: CallContext,
  layout: Layout,
  body: (rebuild: Rebuild) => Promise<T>,
): Promise<T> {
  return run(peers, context, layout, body);
}

async function run<T>(
  peers: Peers,
  context: CallContext,
  rebuild: Layout | undefined,
  body: (rebuild: Rebuild) => Promise<T>,
): Promise<T> {
  const stream = new StepStream(await peers.leader(LeaderService, context), context);
  try {
    const { layout } = await stream.ask({ case: "begin", value: { rebuild } });
    if (!layout) throw new TartanError("internal", "the leader began a transaction without a layout");
    const result = await body({
      layout,
      allocateIds: async (counts) => (await stream.ask({ case: "allocate", value: { counts: [...counts] } })).firstIds,
      write: (column, write) => stream.send({ case: "write", value: { column, write } }),
      setScheme: async (scheme) => void (await stream.ask({ case: "scheme", value: scheme })),
      view: async () => viewOf(await stream.ask({ case: "view", value: {} })),
      lock: async () => viewOf(await stream.ask({ case: "lock", value: {} })),
    });
    await stream.commit();
    return result;
  } finally {
    stream.close();
  }
}

function viewOf({ readPoint, rows }: TransactResponse): View {
  if (!readPoint) throw new TartanError("internal", "the leader sent a view without a read point");
  return { readPoint, rows };
}

/** The Transact call, with each response matched to the step that it answers. */
class StepStream {
  private readonly requests = new PassThrough({ objectMode: true, highWaterMark: 2 }).setMaxListeners(0);
  private readonly waiting: ((response: TransactResponse) => void)[] = [];
  private readonly call = new AbortController();
  private readonly failures = new Set<(error: TartanError) => void>();
  private failure: TartanError | undefined;

  constructor(client: Client<typeof LeaderService>, context: CallContext) {
    const signal = AbortSignal.any([context.signal, this.call.signal]);
    void this.receive(client.transact(this.requests.iterator({ destroyOnReturn: false }), { ...context, signal }));
  }

  async send(step: Step): Promise<void> {
    if (this.failure) throw this.failure;
    if (!this.requests.write({ step })) {
      await this.unlessFailed(new Promise((resolve) => this.requests.once("drain", resolve)));
    }
  }

  ask(step: Step): Promise<TransactResponse> {
    if (this.failure) return Promise.reject(this.failure);
    this.requests.write({ step });
    return this.unlessFailed(new Promise((resolve) => this.waiting.push(resolve)));
  }

  async commit(): Promise<void> {
    if (this.failure) throw this.failure;
    await this.ask({ case: "commit", value: {} }).catch((error) => {
      throw writeFailure(error);
    });
  }

  close(): void {
    this.call.abort(new TartanError("cancelled", "the transaction has ended"));
    this.requests.end();
  }

  private async receive(responses: AsyncIterable<TransactResponse>): Promise<void> {
    try {
      for await (const response of responses) this.waiting.shift()?.(response);
      this.failure = new TartanError("internal", "the transaction has ended");
    } catch (error) {
      this.failure = TartanError.from(error);
    }
    for (const fail of this.failures) fail(this.failure);
  }

  private unlessFailed<T>(promise: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.failures.add(reject);
      void promise.then((value) => {
        this.failures.delete(reject);
        resolve(value);
      });
    });
  }
}
