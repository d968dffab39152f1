import { type ErrorCode, TartanError } from "../../errors.ts";

/**
 * A packet is a run of frames. A frame is its kind (1 byte), its call's id and its payload's length
 * (4 bytes each, little-endian), then the payload. Callers choose the ids, so each direction has its own.
 */
export enum Frame {
  /** Caller to server: the `Opening`. */
  Open = 1,
  Request = 2,
  RequestsEnd = 3,
  /** Carries the reason. */
  Cancel = 4,
  /** Lets the server send more responses. */
  ResponseCredit = 5,
  /** Server to caller. */
  Response = 6,
  /** Carries the error, or nothing on success. */
  End = 7,
  RequestCredit = 8,
  /** Either way, outside any call. */
  Ping = 9,
  Pong = 10,
}

/** Rises when the framing, a message, a plan or a partitioner's task changes so that others would misread it. Processes that differ refuse each other. */
export const LINK_VERSION = "2";

export interface Opening {
  readonly address: string;
  readonly path: string;
  readonly queryId: string;
  /** Milliseconds left, since clocks differ between machines. */
  readonly timeout?: number;
}

export const EMPTY = new Uint8Array(0);

const HEADER_BYTES = 9;
const FULL_PACKET_BYTES = 256 * 1024;
const decoder = new TextDecoder();

/** Gathers the frames of one tick into one packet. */
export class PacketWriter {
  readonly #send: (packet: Buffer) => void;
  #frames: { kind: Frame; id: number; payload: Uint8Array }[] = [];
  #bytes = 0;

  constructor(send: (packet: Buffer) => void) {
    this.#send = send;
  }

  write(kind: Frame, id: number, payload: Uint8Array): void {
    // Runs once the pending promises have settled, without waiting for a turn of the event loop.
    if (this.#frames.push({ kind, id, payload }) === 1) process.nextTick(this.flush);
    this.#bytes += HEADER_BYTES + payload.length;
    if (this.#bytes >= FULL_PACKET_BYTES) this.flush();
  }

  readonly flush = (): void => {
    if (this.#bytes === 0) return;
    // Not from the shared pool, all of which would be copied to another thread with it.
    const packet = Buffer.allocUnsafeSlow(this.#bytes);
    let at = 0;
    for (const { kind, id, payload } of this.#frames) {
      packet[at] = kind;
      packet.writeUInt32LE(id, at + 1);
      packet.writeUInt32LE(payload.length, at + 5);
      packet.set(payload, at + HEADER_BYTES);
      at += HEADER_BYTES + payload.length;
    }
    this.#frames = [];
    this.#bytes = 0;
    this.#send(packet);
  };
}

/** Payloads are views of the packet. Throws on a packet that is cut short. */
export function readFrames(packet: Uint8Array, onFrame: (kind: Frame, id: number, payload: Uint8Array) => void): void {
  const view = new DataView(packet.buffer, packet.byteOffset, packet.length);
  for (let at = 0; at < packet.length; ) {
    const length = view.getUint32(at + 5, true);
    const start = at + HEADER_BYTES;
    if (start + length > packet.length) throw new RangeError("a frame is longer than its packet");
    onFrame(packet[at], view.getUint32(at + 1, true), new Uint8Array(packet.buffer, packet.byteOffset + start, length));
    at = start + length;
  }
}

export function encodeJson(value: Opening | number | [ErrorCode, string]): Uint8Array {
  return Buffer.from(JSON.stringify(value));
}

export function decodeJson<T extends Opening | number | [ErrorCode, string]>(payload: Uint8Array): T {
  return JSON.parse(decoder.decode(payload));
}

export function encodeError({ code, message }: TartanError): Uint8Array {
  return encodeJson([code, message]);
}

export function decodeError(payload: Uint8Array): TartanError {
  return new TartanError(...decodeJson<[ErrorCode, string]>(payload));
}
