import type { DescMessage, DescService, MessageInitShape, MessageShape } from "@bufbuild/protobuf";
import type { Signal } from "../signal.ts";

/** Travels with every call, so that one deadline and one cancellation reach every service. */
export interface CallContext {
  /** Aborts, with a TartanError as its reason, on cancellation and at the deadline. */
  readonly signal: Signal;
  /** Milliseconds since the epoch. */
  readonly deadline?: number;
  /** Names the user's request in the logs of every service. */
  readonly queryId: string;
}

interface Method {
  readonly methodKind: string;
  readonly input: DescMessage;
  readonly output: DescMessage;
}

type Call<Kind, In, Out, Context = CallContext> = Kind extends "unary"
  ? (request: In, context: Context) => Promise<Out>
  : Kind extends "server_streaming"
    ? (request: In, context: Context) => AsyncIterable<Out>
    : Kind extends "client_streaming"
      ? (requests: AsyncIterable<In>, context: Context) => Promise<Out>
      : (requests: AsyncIterable<In>, context: Context) => AsyncIterable<Out>;

type Handler<M extends Method, Context> = Call<
  M["methodKind"],
  MessageShape<M["input"]>,
  MessageInitShape<M["output"]>,
  Context
>;
type Caller<M extends Method> = Call<M["methodKind"], MessageInitShape<M["input"]>, MessageShape<M["output"]>>;

/** The implementation of a protobuf service. */
export type Handlers<S extends DescService, Context = CallContext> = {
  [Name in keyof S["method"]]: Handler<S["method"][Name], Context>;
};

/**
 * Calls a protobuf service. Streams have backpressure, and leaving one early cancels the call.
 * Within a thread, bytes are passed uncopied: neither side may change them once sent. Received
 * bytes may be a view, at any alignment, of a larger buffer.
 */
export type Client<S extends DescService> = { [Name in keyof S["method"]]: Caller<S["method"][Name]> };

/**
 * How a peer takes a greeting. One that is `distrusted` has another secret or authority, which may be on its way here.
 * One that is `incompatible` has another link version, or differs in whether it speaks TLS.
 */
export type Reception = "welcome" | "absent" | "distrusted" | "incompatible";

/** One service's place on the network, whether its peers are objects, threads or processes. */
export interface Endpoint {
  /** What peers pass to `connect` to reach this endpoint. */
  readonly address: string;
  serve<S extends DescService>(service: S, handlers: Handlers<S>): void;
  /** Cheap, and never fails: a call to a peer that is gone fails with `unavailable`. */
  connect<S extends DescService>(service: S, address: string): Client<S>;
  /** Finds out whether a call would reach the peer now. */
  greet(address: string): Promise<Reception>;
}

/** An endpoint in the hands of whoever made it. */
export interface OwnedEndpoint extends Endpoint {
  /** Further calls to it fail with `unavailable`. */
  close(): Promise<void>;
}
