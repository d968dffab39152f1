import { fromBinary } from "@bufbuild/protobuf";
import { createContext, type OwnedContext } from "../../context.ts";
import type { TartanError } from "../../errors.ts";
import { type Route, streamsRequests, streamsResponses } from "../router.ts";
import { encodeMessage, Inflow, Outflow } from "./flow.ts";
import { decodeError, decodeJson, EMPTY, encodeError, encodeJson, Frame, type Opening } from "./frames.ts";
import type { CallChannel } from "./outgoing-call.ts";

/** The caller's own timer should fire first, since its error names the limit that was passed. */
const DEADLINE_GRACE_MILLISECONDS = 250;

/** The server's side of a call over a link. */
export class IncomingCall {
  readonly #channel: CallChannel;
  readonly #route: Route;
  readonly #context: OwnedContext;
  readonly #requests: Inflow | undefined;
  readonly #responses = new Outflow();
  readonly #startedAt = performance.now();
  #over = false;

  constructor(channel: CallChannel, route: Route, { queryId, timeout }: Opening) {
    this.#channel = channel;
    this.#route = route;
    this.#context = createContext({
      queryId,
      timeout: timeout === undefined ? undefined : timeout + DEADLINE_GRACE_MILLISECONDS,
    });
    const { signal } = this.#context;
    signal.addEventListener("abort", () => this.#fail(signal.reason));
    if (streamsRequests(route.method)) {
      this.#requests = new Inflow(route.method.input, (bytes) => channel.send(Frame.RequestCredit, encodeJson(bytes)));
    }
  }

  /** A method with one request starts when that arrives. */
  start(): void {
    if (this.#requests) void this.#run(this.#requests);
  }

  receive(kind: Frame, payload: Uint8Array): void {
    if (kind === Frame.Request) void (this.#requests ? this.#requests.queue.push(payload) : this.#run(payload));
    else if (kind === Frame.RequestsEnd) this.#requests?.queue.end();
    else if (kind === Frame.ResponseCredit) this.#responses.grant(decodeJson<number>(payload));
    else this.cancel(decodeError(payload));
  }

  cancel(reason: TartanError): void {
    this.#context.cancel(reason);
  }

  async #run(input: Inflow | Uint8Array): Promise<void> {
    const { method, handle } = this.#route;
    const respond = (bytes: Uint8Array): void => this.#channel.send(Frame.Response, bytes);
    try {
      const output = handle(input instanceof Inflow ? input : fromBinary(method.input, input), this.#context);
      if (streamsResponses(method))
        await this.#responses.pump(method.output, output as AsyncIterable<unknown>, respond);
      else respond(encodeMessage(method.output, await output));
      if (this.#over) return;
      this.#end(EMPTY);
      this.#context.release();
      // Requests that the handler left unread must not pass for a stream that ended well.
      if (this.#requests && !this.#requests.queue.closed) this.#context.cancel();
      this.#route.succeeded(this.#startedAt, this.#context);
    } catch (caught) {
      this.#fail(caught);
    }
  }

  #fail(caught: unknown): void {
    this.#requests?.queue.fail(caught);
    if (this.#over) return;
    const error = this.#route.failed(this.#startedAt, caught, this.#context);
    this.#end(encodeError(error));
    this.#context.cancel(error);
  }

  #end(outcome: Uint8Array): void {
    this.#over = true;
    this.#responses.stop();
    this.#channel.send(Frame.End, outcome);
    this.#channel.release();
  }
}
