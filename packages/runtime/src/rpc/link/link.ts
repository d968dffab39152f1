import type { DescMethod } from "@bufbuild/protobuf";
import { TartanError } from "../../errors.ts";
import { ConnectionLost } from "../connection-lost.ts";
import { notServed, type Route, streamsResponses } from "../router.ts";
import type { CallContext } from "../service.ts";
import { decodeJson, EMPTY, encodeError, Frame, type Opening, PacketWriter, readFrames } from "./frames.ts";
import { IncomingCall } from "./incoming-call.ts";
import { type CallChannel, OutgoingCall } from "./outgoing-call.ts";

/** What carries a link's packets, whole and in order. */
export interface Carrier {
  /** Names the other end in errors. */
  readonly peer: string;
  /** False while packets are only being kept for later, so that no call can have had an effect. */
  readonly established: boolean;
  send(packet: Buffer): void;
  close(): void;
}

export type FindRoute = (address: string, path: string) => Route | undefined;

/** Any number of calls, in both directions, over one carrier. */
export class Link {
  readonly #carrier: Carrier;
  readonly #findRoute: FindRoute;
  readonly #writer: PacketWriter;
  readonly #outgoing = new Map<number, OutgoingCall>();
  readonly #incoming = new Map<number, IncomingCall>();
  #lastId = 0;
  #closedBy: string | undefined;

  constructor(carrier: Carrier, findRoute: FindRoute) {
    this.#carrier = carrier;
    this.#findRoute = findRoute;
    this.#writer = new PacketWriter((packet) => this.closed || carrier.send(packet));
  }

  get closed(): boolean {
    return this.#closedBy !== undefined;
  }

  /** Whether a call is in progress. */
  get busy(): boolean {
    return this.#outgoing.size + this.#incoming.size > 0;
  }

  /** Returns the response's promise, or the responses' stream, as the method has it. */
  call(address: string, method: DescMethod, input: unknown, context: CallContext): unknown {
    do this.#lastId = (this.#lastId + 1) >>> 0;
    while (this.#outgoing.has(this.#lastId));
    const call = new OutgoingCall(this.#channel(this.#outgoing, this.#lastId), method, context);
    this.#outgoing.set(this.#lastId, call);
    if (this.closed) call.end(this.#unreachable());
    else call.start(address, input);
    return streamsResponses(method) ? call.responses : call.only();
  }

  ping(): void {
    this.#writer.write(Frame.Ping, 0, EMPTY);
  }

  receive(packet: Uint8Array): void {
    try {
      readFrames(packet, this.#receiveFrame);
    } catch (caught) {
      this.close(`it sent a malformed packet (${TartanError.from(caught).message})`);
    }
  }

  /** Sends what is already written, and fails every call in progress with `cause`. */
  close(cause: string): void {
    if (this.closed) return;
    this.#writer.flush();
    this.#closedBy = cause;
    const lost = `lost contact with ${this.#carrier.peer}: ${cause}`;
    for (const call of this.#outgoing.values()) {
      call.end(this.#carrier.established ? new ConnectionLost(lost) : this.#unreachable());
    }
    for (const call of this.#incoming.values()) call.cancel(new TartanError("unavailable", lost));
    this.#carrier.close();
  }

  readonly #receiveFrame = (kind: Frame, id: number, payload: Uint8Array): void => {
    if (this.closed) return;
    switch (kind) {
      case Frame.Open:
        this.#accept(id, decodeJson<Opening>(payload));
        break;
      case Frame.Request:
      case Frame.RequestsEnd:
      case Frame.Cancel:
      case Frame.ResponseCredit:
        this.#incoming.get(id)?.receive(kind, payload);
        break;
      case Frame.Response:
      case Frame.End:
      case Frame.RequestCredit:
        this.#outgoing.get(id)?.receive(kind, payload);
        break;
      case Frame.Ping:
        this.#writer.write(Frame.Pong, 0, EMPTY);
        break;
      case Frame.Pong:
        break;
      default:
        throw new RangeError(`unknown frame ${kind}`);
    }
  };

  #accept(id: number, opening: Opening): void {
    const route = this.#findRoute(opening.address, opening.path);
    if (!route) {
      this.#writer.write(Frame.End, id, encodeError(notServed(opening.address, opening.path)));
      return;
    }
    const call = new IncomingCall(this.#channel(this.#incoming, id), route, opening);
    this.#incoming.set(id, call);
    call.start();
  }

  #channel(calls: Map<number, unknown>, id: number): CallChannel {
    return {
      send: (kind, payload) => calls.has(id) && this.#writer.write(kind, id, payload),
      release: () => calls.delete(id),
    };
  }

  #unreachable(): TartanError {
    return new TartanError("unavailable", `cannot reach ${this.#carrier.peer}: ${this.#closedBy}`);
  }
}
