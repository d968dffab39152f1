import { once } from "node:events";
import { type DescMethod, type DescService, fromBinary, type Message } from "@bufbuild/protobuf";
import type {
  Metadata,
  MethodDefinition,
  ServerDuplexStream,
  ServiceDefinition,
  UntypedServiceImplementation,
} from "@grpc/grpc-js";
import { AsyncQueue } from "../../async-queue.ts";
import { abortReason, createContext, type OwnedContext } from "../../context.ts";
import { TartanError } from "../../errors.ts";
import { asAbortSignal } from "../../signal.ts";
import { encodeMessage } from "../link/flow.ts";
import { methodPath, streamsRequests, streamsResponses } from "../router.ts";
import type { CallContext, Handlers } from "../service.ts";
import { statusOf } from "./status.ts";

/** The context of a plain gRPC call. Its signal aborts when the client leaves, and at the client's deadline. */
export interface GrpcContext extends CallContext {
  readonly metadata: Metadata;
  readonly peer: string;
  /** Sends the response's headers. Only the first call, before any response, has an effect. */
  sendMetadata(metadata: Metadata): void;
}

type Stream = ServerDuplexStream<Buffer, Buffer>;
type Handler = (input: unknown, context: GrpcContext) => unknown;

/**
 * Serves a protobuf service as ordinary gRPC methods, for clients in any language.
 *
 * @example server.addService(...bindService(SparqlService, handlers));
 */
export function bindService<S extends DescService>(
  service: S,
  handlers: Handlers<S, GrpcContext>,
): [ServiceDefinition, UntypedServiceImplementation] {
  const definition: Record<string, MethodDefinition<Buffer, Buffer>> = {};
  const implementation: UntypedServiceImplementation = {};
  for (const method of service.methods) {
    const handler = (handlers as unknown as Record<string, Handler>)[method.localName].bind(handlers);
    // On the wire every kind of method is a pair of streams, so one code path serves all four.
    definition[method.localName] = streamsOfBytes(`/${methodPath(method)}`);
    implementation[method.localName] = (stream: Stream): void => void answer(method, handler, stream);
  }
  return [definition, implementation];
}

export function streamsOfBytes(path: string): MethodDefinition<Buffer, Buffer> {
  const asIs = (bytes: Buffer): Buffer => bytes;
  return {
    path,
    requestStream: true,
    responseStream: true,
    requestSerialize: asIs,
    requestDeserialize: asIs,
    responseSerialize: asIs,
    responseDeserialize: asIs,
  };
}

async function answer(method: DescMethod, handler: Handler, stream: Stream): Promise<void> {
  const remaining = Number(stream.getDeadline()) - Date.now();
  const owned = createContext({ timeout: Number.isFinite(remaining) ? remaining : undefined });
  const { signal, deadline, queryId } = owned;
  const cancel = (): void => owned.cancel();
  stream.on("cancelled", cancel);
  const context: GrpcContext = {
    signal,
    deadline,
    queryId,
    metadata: stream.metadata,
    peer: stream.getPeer(),
    sendMetadata: (metadata) => stream.sendMetadata(metadata),
  };
  const write = (response: unknown): boolean => {
    const bytes = encodeMessage(method.output, response);
    return stream.write(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  };
  try {
    const requests = readRequests(method, stream, owned);
    const output = handler(streamsRequests(method) ? requests : await onlyRequest(requests), context);
    if (!streamsResponses(method)) write(await output);
    else {
      for await (const response of output as AsyncIterable<unknown>) {
        if (!write(response)) await once(stream, "drain", { signal: asAbortSignal(signal) });
      }
    }
    stream.off("cancelled", cancel).end();
    owned.release();
  } catch (caught) {
    owned.cancel(TartanError.from(caught));
    stream.emit("error", statusOf(caught));
  }
}

/**
 * Not through the stream's own iterator. A failed call emits "error" on the stream, at which a waiting iterator
 * destroys it, and with it a status that is still queued behind a response: the client would wait for ever.
 */
async function* readRequests(method: DescMethod, stream: Stream, { signal }: OwnedContext): AsyncGenerator<Message> {
  signal.throwIfAborted();
  const arrived = new AsyncQueue<Buffer>(0);
  signal.addEventListener("abort", () => arrived.fail(abortReason(signal)));
  stream.on("end", () => arrived.end());
  stream.on("data", (bytes: Buffer) => {
    stream.pause();
    void arrived.push(bytes).then(() => stream.resume());
  });
  for await (const bytes of arrived) yield decodeRequest(method, bytes);
  // grpc-js also ends the requests of a call that was cancelled.
  signal.throwIfAborted();
}

async function onlyRequest(requests: AsyncIterable<Message>): Promise<Message> {
  for await (const request of requests) return request;
  throw new TartanError("invalid-argument", "the call has no request message");
}

function decodeRequest(method: DescMethod, bytes: Buffer): Message {
  try {
    return fromBinary(method.input, new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length));
  } catch (caught) {
    throw new TartanError("invalid-argument", `not a ${method.input.typeName}: ${TartanError.from(caught).message}`);
  }
}
