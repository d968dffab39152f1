import type { MessageInitShape } from "@bufbuild/protobuf";
import {
  type Difference,
  type FollowRequestSchema,
  type FollowResponse,
  PlacementService,
} from "@tartan/proto/internal/placement";
import type { ReadPoint } from "@tartan/proto/internal/read_point";
import { AsyncQueue, type CallContext, type Endpoint, TartanError } from "@tartan/runtime";

type Request = MessageInitShape<typeof FollowRequestSchema>;

interface Call {
  readonly requests: AsyncQueue<Request>;
  readonly responses: AsyncIterator<FollowResponse>;
}

/** Reads the old generation from one row of each column, a snapshot at a time, until its context ends. */
export class Follower {
  readonly #calls: Call[];

  constructor(endpoint: Endpoint, rows: readonly string[], context: CallContext) {
    this.#calls = rows.map((row) => {
      const requests = new AsyncQueue<Request>(1);
      const responses = endpoint.connect(PlacementService, row).follow(requests, context)[Symbol.asyncIterator]();
      context.signal.addEventListener("abort", () => requests.end());
      return { requests, responses };
    });
  }

  /** Pins a snapshot on all columns. From now on, differences are those from the one before. */
  async advance(readPoint: ReadPoint): Promise<void> {
    await Promise.all(this.#calls.map((call) => ask(call, { step: { case: "readPoint", value: readPoint } }).next()));
  }

  async *read(difference: Difference): AsyncGenerator<FollowResponse> {
    for (const call of this.#calls) yield* ask(call, { step: { case: "difference", value: difference } });
  }
}

async function* ask({ requests, responses }: Call, request: Request): AsyncGenerator<FollowResponse> {
  void requests.push(request);
  for (;;) {
    const next = await responses.next();
    if (next.done) throw new TartanError("unavailable", "a row stopped feeding the repartitioning");
    if (next.value.done) return;
    yield next.value;
  }
}
