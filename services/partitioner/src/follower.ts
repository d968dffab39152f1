import type { MessageInitShape } from "@bufbuild/protobuf";
import { servingRows, type View } from "@tartan/catalog";
import {
  type Difference,
  type FollowRequestSchema,
  type FollowResponse,
  PlacementService,
} from "@tartan/proto/internal/placement";
import type { ReadPoint } from "@tartan/proto/internal/read_point";
import { AsyncQueue, type CallContext, type Endpoint, TartanError } from "@tartan/runtime";
import type { Partitioner } from "./partitioner.ts";

type Request = MessageInitShape<typeof FollowRequestSchema>;

/** Reads committed snapshots, one after another, until its context ends. Every row keeps them, so that one may fail. */
export class Follower {
  /** For each column. The first is the one to read. */
  readonly #feeds: Feed[][];

  constructor({ catalog, runtime }: Pick<Partitioner, "catalog" | "runtime">, { rows }: View, context: CallContext) {
    this.#feeds = rows.map((row, column) => {
      const addresses = new Set([row, ...servingRows(catalog, column).map(({ address }) => address)]);
      return [...addresses].map((address) => new Feed(runtime.endpoint, address, context));
    });
  }

  /** Pins a snapshot on all columns. From now on, differences are those from the one before. */
  async advance(readPoint: ReadPoint): Promise<void> {
    const advanceColumn = async (feeds: Feed[]): Promise<void> => {
      const quickest = await Promise.any(feeds.map((feed) => feed.advance(readPoint).then(() => feed))).catch(
        ({ errors }: AggregateError) => Promise.reject(errors[0]),
      );
      feeds.unshift(...feeds.splice(feeds.indexOf(quickest), 1));
    };
    await Promise.all(this.#feeds.map(advanceColumn));
  }

  /** When a row fails, its column's part comes again from the start. */
  async *read(difference: Difference): AsyncGenerator<FollowResponse> {
    for (const feeds of this.#feeds) {
      for (let isRead = false; !isRead; ) {
        try {
          yield* feeds[0].read(difference);
          isRead = true;
        } catch (error) {
          if (feeds.length === 1 || TartanError.from(error).code !== "unavailable") throw error;
          feeds.shift();
        }
      }
    }
  }
}

/** The call to one row. */
class Feed {
  readonly #requests = new AsyncQueue<Request>(1);
  readonly #responses: AsyncIterator<FollowResponse>;
  #pinned: Promise<unknown> = Promise.resolve();

  constructor(endpoint: Endpoint, row: string, context: CallContext) {
    this.#responses = endpoint.connect(PlacementService, row).follow(this.#requests, context)[Symbol.asyncIterator]();
    context.signal.addEventListener("abort", () => this.#requests.end());
  }

  advance(readPoint: ReadPoint): Promise<unknown> {
    this.#pinned = this.#pinned.then(() => this.#ask({ step: { case: "readPoint", value: readPoint } }).next());
    return this.#pinned;
  }

  async *read(difference: Difference): AsyncGenerator<FollowResponse> {
    await this.#pinned;
    yield* this.#ask({ step: { case: "difference", value: difference } });
  }

  async *#ask(request: Request): AsyncGenerator<FollowResponse> {
    void this.#requests.push(request);
    for (;;) {
      const next = await this.#responses.next();
      if (next.done) throw new TartanError("unavailable", "a row stopped sending its changes");
      if (next.value.done) return;
      yield next.value;
    }
  }
}
