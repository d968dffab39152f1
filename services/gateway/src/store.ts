import type { DescService, MessageInitShape } from "@bufbuild/protobuf";
import { type Catalog, everyColumnAnswers, Peers, writeFailure } from "@tartan/catalog";
import { AdminService, type RestoreRequestSchema, type StatusResponse } from "@tartan/proto/internal/admin";
import {
  type DistributionResponse,
  type LoadRequestSchema,
  type LoadResponse,
  PartitionerService,
  type RepartitionRequestSchema,
  type RepartitionResponse,
} from "@tartan/proto/internal/partitioner";
import {
  type Explanation,
  type QueryRequestSchema,
  type QueryResponse,
  QueryService,
} from "@tartan/proto/internal/query";
import { type UpdateRequestSchema, UpdateService } from "@tartan/proto/internal/update";
import { type CallContext, type Client, createContext, type Endpoint, TartanError } from "@tartan/runtime";

export type QueryRequest = MessageInitShape<typeof QueryRequestSchema>;
export type LoadRequest = MessageInitShape<typeof LoadRequestSchema>;

/** Within the time that the chart gives a probe. */
const PROBE_MS = 4000;

/** The services behind the gateway, and what to do when one of them fails. */
export class Store {
  readonly #catalog: Catalog;
  readonly #endpoint: Endpoint;
  readonly #peers: Peers;

  constructor(catalog: Catalog, endpoint: Endpoint) {
    this.#catalog = catalog;
    this.#endpoint = endpoint;
    this.#peers = new Peers(catalog, endpoint);
  }

  /** Whether a query would be answered. Partitioners and the leader are left out, since reads go on without them. */
  async answers(): Promise<boolean> {
    if (!this.#catalog.inTouch || !everyColumnAnswers(this.#catalog)) return false;
    const context = createContext({ queryId: "probe", timeout: PROBE_MS });
    const probe = (address: string): Promise<unknown> =>
      this.#endpoint.connect(AdminService, address).probe({}, context);
    const anyAnswers = Promise.any(this.#catalog.addresses("coordinator").map(probe));
    const [{ status }] = await Promise.allSettled([anyAnswers]);
    context.release();
    return status === "fulfilled";
  }

  /** The head comes only once the first result is there, or it is known that there is none. */
  query(request: QueryRequest, context: CallContext): AsyncIterable<QueryResponse> {
    const isHead = ({ part }: QueryResponse): boolean => part.case === "head";
    return this.#readStream(QueryService, (coordinator) => coordinator.query(request, context), isHead);
  }

  async ask(request: QueryRequest, context: CallContext): Promise<boolean> {
    let truth = false;
    for await (const { part } of this.query(request, context)) truth ||= part.case === "truth" && part.value;
    return truth;
  }

  async explain(request: QueryRequest, context: CallContext): Promise<Explanation> {
    let explanation: Explanation | undefined;
    for await (const { part } of this.query(request, context)) {
      if (part.case === "explanation") explanation = part.value;
    }
    if (explanation === undefined) throw new TartanError("internal", "the coordinator sent no plan");
    return explanation;
  }

  export(context: CallContext): AsyncIterable<{ nquads: Uint8Array }> {
    return this.#readStream(QueryService, (coordinator) => coordinator.export({}, context));
  }

  backup(context: CallContext): AsyncIterable<{ data: Uint8Array }> {
    return this.#readStream(AdminService, (coordinator) => coordinator.backup({}, context));
  }

  status(request: { digests: boolean; session: string }, context: CallContext): Promise<StatusResponse> {
    return this.#peers.any("coordinator", AdminService, (coordinator) => coordinator.status(request, context));
  }

  async scale(request: { column: number; rows: number }, context: CallContext): Promise<void> {
    await this.#peers.any("coordinator", AdminService, (coordinator) => coordinator.scale(request, context));
  }

  distribution(context: CallContext): Promise<DistributionResponse> {
    return this.#peers.any("partitioner", PartitionerService, (partitioner) => partitioner.distribution({}, context));
  }

  async update(request: MessageInitShape<typeof UpdateRequestSchema>, context: CallContext): Promise<void> {
    await this.#peers
      .write(UpdateService, context, (leader) => leader.update(request, context))
      .catch((error: unknown) => {
        throw failureOfWrite(error);
      });
  }

  /** Adds the closing `end` once `requests` have ended well. Until then nothing can have been committed. */
  async *load(requests: AsyncIterable<LoadRequest>, context: CallContext): AsyncGenerator<LoadResponse> {
    let mayCommit = false;
    async function* closed(): AsyncGenerator<LoadRequest> {
      yield* requests;
      mayCommit = true;
      yield { part: { case: "end", value: {} } };
    }
    try {
      yield* (await this.#peers.one("partitioner", PartitionerService)).load(closed(), context);
    } catch (error) {
      throw mayCommit ? failureOfWrite(error) : error;
    }
  }

  async restore(
    requests: AsyncIterable<MessageInitShape<typeof RestoreRequestSchema>>,
    context: CallContext,
  ): Promise<{ quads: number }> {
    const leader = await this.#peers.leader(AdminService, context);
    return leader.restore(requests, context).catch((error: unknown) => {
      throw failureOfWrite(error);
    });
  }

  async *repartition(
    request: MessageInitShape<typeof RepartitionRequestSchema>,
    context: CallContext,
  ): AsyncGenerator<RepartitionResponse> {
    try {
      yield* (await this.#peers.one("partitioner", PartitionerService)).repartition(request, context);
    } catch (error) {
      throw failureOfWrite(error);
    }
  }

  /** Tries each coordinator until one begins to answer. A preamble is held back, since it is no beginning. */
  async *#readStream<Service extends DescService, Response>(
    service: Service,
    call: (coordinator: Client<Service>) => AsyncIterable<Response>,
    isPreamble?: (response: Response) => boolean,
  ): AsyncGenerator<Response> {
    const untried = this.#peers.inTurn("coordinator");
    for (let begun = false; ; ) {
      let preamble: Response | undefined;
      try {
        for await (const response of call(this.#endpoint.connect(service, untried.shift() as string))) {
          if (!begun && isPreamble?.(response)) {
            preamble = response;
            continue;
          }
          begun = true;
          if (preamble) yield preamble;
          preamble = undefined;
          yield response;
        }
      } catch (error) {
        if (begun || untried.length === 0 || !isUnavailable(error)) throw error;
        continue;
      }
      if (preamble) yield preamble;
      return;
    }
  }
}

function isUnavailable(error: unknown): boolean {
  return error instanceof TartanError && error.code === "unavailable";
}

/** A cancellation or a deadline may come just as the write commits. */
function failureOfWrite(error: unknown): TartanError {
  const failure = writeFailure(error);
  if (failure.code !== "cancelled" && failure.code !== "deadline-exceeded") return failure;
  return new TartanError(failure.code, `${failure.message}; the write is either wholly committed or wholly absent`);
}
