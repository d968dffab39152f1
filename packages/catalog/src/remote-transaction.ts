import type { MessageInitShape } from "@bufbuild/protobuf";
import { LeaderService, type TransactRequestSchema, type TransactResponse } from "@tartan/proto/internal/leader";
import {
  AsyncQueue,
  type CallContext,
  type Client,
  ConnectionLost,
  deriveContext,
  type OwnedContext,
  TartanError,
} from "@tartan/runtime";
import { type Peers, writeFailure } from "./peers.ts";
import type { Layout, Rebuild, SideTransaction, Transaction, View } from "./transaction.ts";

type Step = NonNullable<MessageInitShape<typeof TransactRequestSchema>["step"]>;

/** Runs `body` as one transaction of the leader. Other transactions wait until it ends. */
export function transactOnLeader<T>(
  peers: Peers,
  context: CallContext,
  body: (transaction: Transaction) => Promise<T>,
): Promise<T> {
  return run(peers, context, {}, body);
}

/** Has `body` build the next generation, and switches to it. Only one rebuild runs at a time. */
export function rebuildOnLeader<T>(
  peers: Peers,
  context: CallContext,
  layout: Layout,
  body: (rebuild: Rebuild) => Promise<T>,
): Promise<T> {
  return run(peers, context, { rebuild: layout }, body);
}

/** Runs `body` on a side draft, and commits the last one that it has. */
export function transactAside<T>(
  peers: Peers,
  context: CallContext,
  body: (transaction: SideTransaction) => Promise<T>,
): Promise<T> {
  return run(peers, context, { side: true }, body);
}

async function run<T>(
  peers: Peers,
  context: CallContext,
  begin: { rebuild?: Layout; side?: boolean },
  body: (transaction: SideTransaction) => Promise<T>,
): Promise<T> {
  const stream = new StepStream(await peers.leader(LeaderService, context), context);
  try {
    const result = await body(transactionOn(stream, await stream.ask({ case: "begin", value: begin })));
    await stream.commit();
    return result;
  } catch (error) {
    // Short of the commit step, a lost connection leaves nothing in doubt.
    throw error instanceof ConnectionLost ? new TartanError("unavailable", error.message, { cause: error }) : error;
  } finally {
    stream.close();
  }
}

function transactionOn(stream: StepStream, begun: TransactResponse): SideTransaction {
  if (!begun.layout) throw new TartanError("internal", "the leader began a transaction without a layout");
  return {
    layout: begun.layout,
    get base(): View {
      return viewFrom(begun);
    },
    allocateIds: async (counts) => (await stream.ask({ case: "allocate", value: { counts: [...counts] } })).firstIds,
    write: (column, write) => stream.send({ case: "write", value: { column, write } }),
    setScheme: async (scheme) => void (await stream.ask({ case: "scheme", value: scheme })),
    view: async () => viewFrom(await stream.ask({ case: "view", value: {} })),
    lock: async () => viewFrom(await stream.ask({ case: "lock", value: {} })),
    publish: async () => transactionOn(stream, await stream.ask({ case: "publish", value: {} })),
  };
}

function viewFrom({ readPoint, rows }: TransactResponse): View {
  if (!readPoint) throw new TartanError("internal", "the leader sent a view without a read point");
  return { readPoint, rows };
}

/** The Transact call, with each response matched to the step that it answers. */
class StepStream {
  private readonly requests = new AsyncQueue<{ step: Step }>(2);
  private readonly responses = new AsyncQueue<TransactResponse>(Number.POSITIVE_INFINITY);
  private readonly call: OwnedContext;
  private failure: TartanError | undefined;

  constructor(client: Client<typeof LeaderService>, context: CallContext) {
    this.call = deriveContext(context);
    void this.receive(client.transact(this.requests, this.call));
  }

  async send(step: Step): Promise<void> {
    // The transport closes the requests of a failed call, perhaps before it reports why.
    if (!(await this.requests.push({ step }))) await this.responses.next();
  }

  async ask(step: Step): Promise<TransactResponse> {
    void this.requests.push({ step });
    const { value } = await this.responses.next();
    if (value) return value;
    throw new TartanError("internal", "the leader left a step unanswered");
  }

  async commit(): Promise<void> {
    if (this.failure) throw this.failure;
    await this.ask({ case: "commit", value: {} }).catch((error) => {
      throw writeFailure(error);
    });
    // Seeing the call to its end keeps it from being counted as cancelled.
    this.requests.end();
    await this.responses.next().catch(() => undefined);
  }

  close(): void {
    this.call.cancel();
  }

  private async receive(responses: AsyncIterable<TransactResponse>): Promise<void> {
    try {
      for await (const response of responses) void this.responses.push(response);
      this.failure = new TartanError("internal", "the transaction has ended");
    } catch (error) {
      this.failure = TartanError.from(error);
    }
    this.responses.end(this.failure);
    this.requests.fail(this.failure);
  }
}
