import type { DescMethod, Message } from "@bufbuild/protobuf";
import { abortReason } from "../../context.ts";
import { TartanError } from "../../errors.ts";
import { methodPath, streamsRequests } from "../router.ts";
import type { CallContext } from "../service.ts";
import { encodeMessage, Inflow, Outflow } from "./flow.ts";
import { decodeError, decodeJson, EMPTY, encodeError, encodeJson, Frame } from "./frames.ts";

/** One call's share of a link. */
export interface CallChannel {
  send(kind: Frame, payload: Uint8Array): void;
  /** Frames that arrive for the call from now on are dropped. */
  release(): void;
}

/** The caller's side of a call over a link. */
export class OutgoingCall {
  readonly responses: Inflow;
  readonly #channel: CallChannel;
  readonly #method: DescMethod;
  readonly #context: CallContext;
  readonly #requests = new Outflow();
  readonly #onAbort = (): void => this.#cancel(abortReason(this.#context.signal));
  #over = false;

  constructor(channel: CallChannel, method: DescMethod, context: CallContext) {
    this.#channel = channel;
    this.#method = method;
    this.#context = context;
    this.responses = new Inflow(
      method.output,
      (bytes) => this.#send(Frame.ResponseCredit, encodeJson(bytes)),
      () => this.#over || this.#cancel(abortReason(undefined)),
    );
  }

  start(address: string, input: unknown): void {
    const { signal, queryId, deadline } = this.#context;
    try {
      if (signal.aborted) throw abortReason(signal);
      const request = streamsRequests(this.#method) ? undefined : encodeMessage(this.#method.input, input);
      const timeout = deadline === undefined ? undefined : deadline - Date.now();
      signal.addEventListener("abort", this.#onAbort);
      this.#send(Frame.Open, encodeJson({ address, path: methodPath(this.#method), queryId, timeout }));
      if (request) this.#send(Frame.Request, request);
      else void this.#sendRequests(input as AsyncIterable<unknown>);
    } catch (caught) {
      this.end(TartanError.from(caught));
    }
  }

  /** The response of a method that has one. It counts only once the call has ended well. */
  async only(): Promise<Message> {
    const { value } = await this.responses.next();
    await this.responses.next();
    if (value) return value;
    throw new TartanError("internal", `${methodPath(this.#method)} ended without a response`);
  }

  receive(kind: Frame, payload: Uint8Array): void {
    if (kind === Frame.Response) void this.responses.queue.push(payload);
    else if (kind === Frame.RequestCredit) this.#requests.grant(decodeJson<number>(payload));
    else this.end(payload.length > 0 ? decodeError(payload) : undefined);
  }

  /** The responses that have arrived are still delivered. */
  end(error: TartanError | undefined): void {
    this.#over = true;
    this.#context.signal.removeEventListener("abort", this.#onAbort);
    this.#channel.release();
    this.#requests.stop();
    this.responses.queue.end(error);
  }

  async #sendRequests(requests: AsyncIterable<unknown>): Promise<void> {
    try {
      const whole = await this.#requests.pump(this.#method.input, requests, (bytes) =>
        this.#send(Frame.Request, bytes),
      );
      if (whole) this.#send(Frame.RequestsEnd, EMPTY);
    } catch (caught) {
      this.#cancel(TartanError.from(caught));
    }
  }

  #cancel(reason: TartanError): void {
    if (this.#over) return;
    this.#send(Frame.Cancel, encodeError(reason));
    this.responses.queue.fail(reason);
    this.end(reason);
  }

  #send(kind: Frame, payload: Uint8Array): void {
    if (!this.#over) this.#channel.send(kind, payload);
  }
}
