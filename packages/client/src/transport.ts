import { once } from "node:events";
import type { Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import {
  create,
  type DescMessage,
  type DescMethod,
  fromBinary,
  type MessageInitShape,
  type MessageShape,
  toBinary,
} from "@bufbuild/protobuf";
import { Metadata, type ServiceError } from "@grpc/grpc-js";
import { errorOfAbort, errorOfCall } from "./call-errors.ts";
import { TartanError } from "./errors.ts";
import { GatewayChannel } from "./gateway-channel.ts";
import type { CallOptions, ClientOptions } from "./options.ts";

type Method<In extends DescMessage, Out extends DescMessage> = DescMethod & { input: In; output: Out };

/** An array can be sent again; a stream is sent once, and may hold encoded requests, whose bytes it may then use again. */
type Requests<In extends DescMessage> =
  readonly MessageInitShape<In>[] | AsyncIterable<MessageInitShape<In> | Uint8Array>;

/** A read may be repeated until its answer begins; a write only while it is known not to have happened. */
type Effect = "read" | "write";

interface Attempt {
  readonly gateway: GatewayChannel;
  readonly deadline: number;
  readonly options: CallOptions;
  readonly effect: Effect;
}

const FIRST_BACKOFF_MS = 100;

/** Carries calls to whichever of several gateways answers. */
export class Transport {
  readonly #options: ClientOptions;
  readonly #gateways: readonly GatewayChannel[];
  #current: number;

  constructor(options: ClientOptions) {
    const endpoints = [options.endpoint ?? "127.0.0.1:7071"].flat();
    if (endpoints.length === 0) throw new TartanError("invalid-argument", "the list of endpoints is empty");
    const tls = options.tls === true ? {} : options.tls || undefined;
    this.#options = options;
    this.#gateways = endpoints.map((endpoint) => new GatewayChannel(endpoint, tls));
    // Clients start on different gateways, and each stays with its own until that fails.
    this.#current = Math.floor(Math.random() * endpoints.length);
  }

  close(): void {
    for (const gateway of this.#gateways) gateway.client.close();
  }

  async unary<In extends DescMessage, Out extends DescMessage>(
    method: Method<In, Out>,
    requests: Requests<In>,
    effect: Effect,
    options: CallOptions,
  ): Promise<MessageShape<Out>> {
    let answer: MessageShape<Out> | undefined;
    for await (const response of this.stream(method, requests, effect, options)) answer = response;
    if (answer === undefined) throw new TartanError("internal", `${method.name} ended without an answer`);
    return answer;
  }

  /** Leaving early cancels the call. */
  async *stream<In extends DescMessage, Out extends DescMessage>(
    method: Method<In, Out>,
    requests: Requests<In>,
    effect: Effect,
    options: CallOptions,
  ): AsyncGenerator<MessageShape<Out>, void> {
    const deadline = Date.now() + (options.timeout ?? this.#options.timeout ?? Number.POSITIVE_INFINITY);
    const attempts = (1 + (this.#options.retries ?? 3)) * this.#gateways.length;
    for (let attempt = 1; ; attempt++) {
      const index = this.#current;
      const gateway = this.#gateways[index];
      let repeatable = true;
      try {
        await gateway.connect(deadline, options.signal);
        repeatable = Array.isArray(requests);
        for await (const response of this.#attempt(method, requests, { gateway, deadline, options, effect })) {
          repeatable = false;
          yield response;
        }
        return;
      } catch (error) {
        if (options.signal?.aborted) throw errorOfAbort(options.signal);
        if (!(error instanceof TartanError) || (error.code !== "unavailable" && error.code !== "overloaded"))
          throw error;
        this.#current = (index + 1) % this.#gateways.length;
        if (!repeatable || attempt >= attempts) throw error;
        const rounds = attempt / this.#gateways.length;
        const pause = Number.isInteger(rounds) ? FIRST_BACKOFF_MS * 2 ** rounds * (0.5 + Math.random() / 2) : 0;
        if (Date.now() + pause >= deadline) throw error;
        // An abort ends the pause early, and the next attempt reports it.
        await sleep(pause, undefined, { signal: options.signal }).catch(() => {});
      }
    }
  }

  /** On the wire every kind of gRPC call is a stream of requests and a stream of responses. */
  async *#attempt<In extends DescMessage, Out extends DescMessage>(
    method: Method<In, Out>,
    requests: Requests<In>,
    { gateway, deadline, options, effect }: Attempt,
  ): AsyncGenerator<MessageShape<Out>, void> {
    const metadata = await this.#metadata(options);
    options.signal?.throwIfAborted();
    const call = gateway.client.makeBidiStreamRequest(
      `/${method.parent.typeName}/${method.name}`,
      (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
      (bytes) => bytes,
      metadata,
      { deadline },
    );
    const stopped = new AbortController();
    const stop = (): void => {
      stopped.abort();
      call.cancel();
    };
    let allSent = false;
    let inputFailure: unknown;
    const send = async (): Promise<void> => {
      for await (const request of requests) {
        if (stopped.signal.aborted) return;
        if (request instanceof Uint8Array) {
          if (!(await written(call, request, stopped.signal))) stopped.abort();
        } else if (!call.write(toBinary(method.input, create(method.input, request))) && !Array.isArray(requests)) {
          await once(call, "drain", { signal: stopped.signal }).catch(() => stopped.abort());
        }
      }
      allSent = true;
      call.end();
    };
    // The loop below reports errors; this listener covers one that comes after the loop was left.
    call.on("error", () => {});
    options.signal?.addEventListener("abort", stop);
    send().catch((error: unknown) => {
      inputFailure = error;
      stop();
    });
    try {
      for await (const bytes of call) {
        options.signal?.throwIfAborted();
        yield fromBinary(method.output, bytes);
      }
    } catch (error) {
      if (!(error instanceof Error && "metadata" in error)) throw error;
      throw inputFailure ?? errorOfCall(error as ServiceError, gateway.endpoint, effect === "write" && allSent);
    } finally {
      options.signal?.removeEventListener("abort", stop);
      stop();
    }
  }

  async #metadata(options: CallOptions): Promise<Metadata> {
    const { token } = this.#options;
    const session = options.session ?? this.#options.session;
    const metadata = new Metadata();
    const bearer = typeof token === "function" ? await token() : token;
    if (bearer) metadata.set("authorization", `Bearer ${printable(bearer, "token")}`);
    if (session) metadata.set("tartan-session", printable(session, "session name"));
    return metadata;
  }
}

/** gRPC's own check would put the value, which may be a secret, into its message. */
function printable(value: string, what: string): string {
  if (!/^[ -~]*$/.test(value)) throw new TartanError("invalid-argument", `a ${what} must be printable ASCII`);
  return value;
}

/** Resolves once the call has no more use for the bytes: to false if it could not send them. */
function written(call: Writable, bytes: Uint8Array, stopped: AbortSignal): Promise<boolean> {
  return new Promise((resolve) => {
    const giveUp = (): void => resolve(false);
    stopped.addEventListener("abort", giveUp);
    call.write(bytes, (error) => {
      stopped.removeEventListener("abort", giveUp);
      resolve(!error);
    });
  });
}
