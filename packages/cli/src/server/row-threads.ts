import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import { type ErrorCode, type LocalNetwork, type MetricsSnapshot, TartanError, workerUrl } from "@tartan/runtime";
import type { RowHandle, RowPlace } from "./rows.ts";
import type { ServiceSetup } from "./service-options.ts";

export interface RowThreadData {
  readonly thread: string;
  readonly place: RowPlace;
  readonly setup: ServiceSetup;
  readonly catalogAddress: string;
  /** To the main thread, and to each of the other rows. */
  readonly links: ReadonlyMap<string, MessagePort>;
}

export type ToRowThread =
  | { readonly kind: "link"; readonly thread: string; readonly port: MessagePort }
  | { readonly kind: "metrics" }
  | { readonly kind: "stop" };

export type FromRowThread =
  | { readonly kind: "metrics"; readonly snapshot: MetricsSnapshot }
  | { readonly kind: "failed"; readonly code: ErrorCode; readonly message: string }
  | { readonly kind: "stopped" };

export interface RowFailures {
  /** The row would not open, and holds nothing. */
  refused(error: unknown): void;
  /** A thread died, perhaps with RocksDB's lock, which only the end of the process frees. */
  crashed(error: TartanError): void;
}

export const MAIN_THREAD = "main";

/** Data nodes on worker threads. Each is linked to every other, so partial answers skip the main thread. */
export class RowThreads {
  readonly #network: LocalNetwork;
  readonly #catalogAddress: string;
  readonly #failures: RowFailures;
  readonly #running = new Set<RowThread>();

  constructor(network: LocalNetwork, catalogAddress: string, failures: RowFailures) {
    this.#network = network;
    this.#catalogAddress = catalogAddress;
    this.#failures = failures;
  }

  start(place: RowPlace, setup: ServiceSetup): RowHandle {
    const thread = `column-${place.column}-row-${place.row}`;
    const links = new Map<string, MessagePort>();
    const linkTo = (peer: string): MessagePort => {
      const { port1, port2 } = new MessageChannel();
      links.set(peer, port1);
      return port2;
    };
    this.#network.link(thread, linkTo(MAIN_THREAD));
    for (const peer of this.#running) peer.send({ kind: "link", thread, port: linkTo(peer.name) });
    const started = new RowThread(
      { thread, place, setup, catalogAddress: this.#catalogAddress, links },
      this.#failures,
    );
    this.#running.add(started);
    return { stop: () => started.stop().finally(() => this.#running.delete(started)) };
  }

  async snapshot(): Promise<MetricsSnapshot> {
    return (await Promise.all([...this.#running].map((thread) => thread.snapshot()))).flat();
  }
}

class RowThread {
  readonly name: string;
  readonly #worker: Worker;
  readonly #exited: Promise<unknown>;
  readonly #scrapes: ((snapshot: MetricsSnapshot) => void)[] = [];

  constructor(data: RowThreadData, failures: RowFailures) {
    this.name = data.thread;
    this.#worker = new Worker(workerUrl("row"), {
      name: data.thread,
      workerData: data,
      transferList: [...data.links.values()],
    });
    this.#exited = new Promise((resolve) => this.#worker.on("exit", resolve));
    this.#worker.on("error", (error: Error) =>
      failures.crashed(new TartanError("internal", `${data.thread} crashed: ${error.stack}`)),
    );
    this.#worker.on("message", (message: FromRowThread) => {
      if (message.kind === "metrics") this.#scrapes.shift()?.(message.snapshot);
      else if (message.kind === "failed") failures.refused(new TartanError(message.code, message.message));
      else void this.#worker.terminate();
    });
    this.#worker.on("exit", () => {
      for (const scrape of this.#scrapes.splice(0)) scrape([]);
    });
  }

  send(message: ToRowThread): void {
    this.#worker.postMessage(message, message.kind === "link" ? [message.port] : []);
  }

  async snapshot(): Promise<MetricsSnapshot> {
    if (this.#worker.threadId === -1) return [];
    this.send({ kind: "metrics" });
    return new Promise((resolve) => this.#scrapes.push(resolve));
  }

  async stop(): Promise<void> {
    this.send({ kind: "stop" });
    await this.#exited;
  }
}
