import { setTimeout as sleep } from "node:timers/promises";
import { type Catalog, servingRows } from "@tartan/catalog";
import { TartanError } from "@tartan/runtime";
import type { GatewayAddresses } from "./start-service.ts";

/** A whole store on this machine, as threads or as processes. */
export interface LocalStore extends GatewayAddresses {
  readonly catalog: Catalog;
  /** Rejects when a part fails beyond recovery. It never resolves. */
  readonly failed: Promise<never>;
  stop(): Promise<void>;
}

const POLL_MILLISECONDS = 10;
const REMINDER_MILLISECONDS = 15_000;

/** What has been started so far, so that a start that fails halfway is undone like a stop. */
export class Lifetime {
  readonly failed: Promise<never>;
  readonly #failure = new AbortController();
  readonly #stops: (() => unknown)[] = [];
  #stopping: Promise<void> | undefined;

  constructor() {
    const { signal } = this.#failure;
    this.failed = new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
    this.failed.catch(() => undefined);
  }

  readonly fail = (error: unknown): void => this.#failure.abort(error);

  /** Stops run in the reverse of the order in which they were added. */
  atStop(stop: () => unknown): void {
    this.#stops.unshift(stop);
  }

  /** Runs every stop, then throws the first failure among them. */
  readonly stop = (): Promise<void> => {
    this.#stopping ??= this.#unwind();
    return this.#stopping;
  };

  async start<T>(steps: () => Promise<T>): Promise<T> {
    try {
      return await steps();
    } catch (caught) {
      await this.stop().catch(() => undefined);
      throw caught;
    }
  }

  /** Waits until `obstacle` names none, and says now and then what it is waiting for. */
  async overcome(obstacle: () => Promise<string | undefined>, signal?: AbortSignal): Promise<void> {
    for (let remindAt = Date.now() + REMINDER_MILLISECONDS; ; await sleep(POLL_MILLISECONDS)) {
      this.#failure.signal.throwIfAborted();
      if (signal?.aborted) throw new TartanError("cancelled", "stopped while starting");
      const waitingFor = await obstacle();
      if (waitingFor === undefined) return;
      if (Date.now() < remindAt) continue;
      process.stderr.write(`Still waiting for ${waitingFor}.\n`);
      remindAt += REMINDER_MILLISECONDS;
    }
  }

  async #unwind(): Promise<void> {
    const failures: unknown[] = [];
    for (const stop of this.#stops)
      await Promise.resolve()
        .then(stop)
        .catch((caught: unknown) => failures.push(caught));
    if (failures.length > 0) throw failures[0];
  }
}

/** What keeps the store from answering reads, if anything. */
export function missingColumn(catalog: Catalog): string | undefined {
  if (!catalog.state || !catalog.leader) return "a coordinator to lead";
  const column = catalog.state.columns.findIndex((_, each) => servingRows(catalog, each).length === 0);
  return column < 0 ? undefined : `column ${column}`;
}
