import {
  create,
  type DescMessage,
  fromBinary,
  type Message,
  type MessageInitShape,
  toBinary,
} from "@bufbuild/protobuf";
import { AsyncQueue } from "../../async-queue.ts";

// Each direction of each call has its own window, so a call that nobody reads holds up no other.
const WINDOW_BYTES = 2 * 2 ** 20;
/** Charged per message, so that a window of tiny messages is small too. */
const MESSAGE_BYTES = 16 * 1024;

export function encodeMessage(schema: DescMessage, init: unknown): Uint8Array {
  return toBinary(schema, create(schema, init as MessageInitShape<DescMessage>));
}

/** Sends one direction of a call as fast as the other side grants credit. */
export class Outflow {
  #credit = WINDOW_BYTES;
  #stopped = false;
  #wake: (() => void) | undefined;

  /** Resolves to whether `messages` came to their end. A message may overdraw the window, so any size fits. */
  async pump(
    schema: DescMessage,
    messages: AsyncIterable<unknown>,
    send: (bytes: Uint8Array) => void,
  ): Promise<boolean> {
    for await (const message of messages) {
      if (this.#stopped) return false;
      const bytes = encodeMessage(schema, message);
      this.#credit -= bytes.length + MESSAGE_BYTES;
      send(bytes);
      while (this.#credit <= 0 && !this.#stopped) {
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      }
      if (this.#stopped) return false;
    }
    return !this.#stopped;
  }

  grant(bytes: number): void {
    this.#credit += bytes;
    this.#wake?.();
  }

  stop(): void {
    this.#stopped = true;
    this.#wake?.();
  }
}

/** Receives one direction of a call, and grants credit as its messages are taken. */
export class Inflow implements AsyncIterableIterator<Message> {
  /** Bounded by the sender's window. */
  readonly queue = new AsyncQueue<Uint8Array>(Number.POSITIVE_INFINITY);
  readonly #schema: DescMessage;
  readonly #grant: (bytes: number) => void;
  readonly #onLeave: (() => void) | undefined;
  #taken = 0;

  constructor(schema: DescMessage, grant: (bytes: number) => void, onLeave?: () => void) {
    this.#schema = schema;
    this.#grant = grant;
    this.#onLeave = onLeave;
  }

  async next(): Promise<IteratorResult<Message, undefined>> {
    const result = await this.queue.next();
    if (result.done) return result;
    this.#taken += result.value.length + MESSAGE_BYTES;
    if (this.#taken >= WINDOW_BYTES / 4) {
      this.#grant(this.#taken);
      this.#taken = 0;
    }
    return { done: false, value: fromBinary(this.#schema, result.value) };
  }

  async return(): Promise<IteratorResult<Message, undefined>> {
    this.#onLeave?.();
    await this.queue.return();
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
