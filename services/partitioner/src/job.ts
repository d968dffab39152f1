import { AsyncQueue, abortReason, type CallContext, type Signal } from "@tartan/runtime";
import type { Budget } from "./budget.ts";
import { Crew } from "./crew/crew.ts";
import { InlineMember } from "./crew/members.ts";
import type { Host } from "./crew/task.ts";
import type { ScratchFolder } from "./spill/scratch-folder.ts";
import type { TransactionHost } from "./transaction-host.ts";

/** More jobs than this wait for threads. Only one at a time gets past reading, which needs the least memory. */
const THREADED_JOBS = 4;

export interface JobSettings {
  readonly budget: Budget;
  readonly folder: ScratchFolder;
  /** Input up to this size is not worth threads, scratch files or new blocks. */
  readonly smallJobSize: number;
  readonly maxCutSubjects: number;
  /** Starts the threads for a job that is not small. */
  crewFor(host: Host, context: CallContext): Promise<Crew>;
}

/** Some quads on their way into the store, and what works on them. */
export interface Job extends JobSettings {
  readonly crew: Crew;
  readonly host: TransactionHost;
  readonly context: CallContext;
  readonly isSmall: boolean;
}

/** Gives each job a crew that suits its size. */
export class Jobs {
  readonly settings: JobSettings;
  readonly #permits = new AsyncQueue<true>(THREADED_JOBS);

  constructor(settings: JobSettings) {
    this.settings = settings;
    for (let permit = 0; permit < THREADED_JOBS; permit++) void this.#permits.push(true);
  }

  /** Reads ahead in `input` until its size is clear, and then has `work` do all of it. */
  async run<Item, Result>(
    host: TransactionHost,
    context: CallContext,
    input: AsyncGenerator<Item>,
    sizeOf: (item: Item) => number,
    work: (job: Job, input: AsyncIterable<Item>) => Promise<Result>,
  ): Promise<Result> {
    const { smallJobSize, crewFor } = this.settings;
    const head: Item[] = [];
    let size = 0;
    while (size <= smallJobSize) {
      const next = await input.next();
      if (next.done) break;
      size += sizeOf(next.value);
      head.push(next.value);
    }
    async function* whole(): AsyncGenerator<Item> {
      try {
        yield* head.splice(0);
        yield* input;
      } finally {
        await input.return(undefined);
      }
    }

    const isSmall = size <= smallJobSize;
    try {
      if (!isSmall) await this.#permit(context.signal);
    } catch (caught) {
      // The input may hold a scratch file open.
      await input.return(undefined);
      throw caught;
    }
    const crew = isSmall ? new Crew([new InlineMember(host)], context.signal) : await crewFor(host, context);
    try {
      return await work({ ...this.settings, crew, host, context, isSmall }, whole());
    } finally {
      await crew.stop();
      if (!isSmall) void this.#permits.push(true);
    }
  }

  /** Counts `work` as a job with threads, or leaves it undone if one would have to wait. */
  async ifThereIsRoom(work: () => Promise<void>): Promise<void> {
    if (this.#permits.size === 0) return;
    await this.#permits.next();
    await work().finally(() => this.#permits.push(true));
  }

  #permit(signal: Signal): Promise<void> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void => reject(abortReason(signal));
      signal.addEventListener("abort", giveUp);
      void this.#permits.next().then(() => {
        signal.removeEventListener("abort", giveUp);
        if (!signal.aborted) return resolve();
        void this.#permits.push(true);
        giveUp();
      });
    });
  }
}
