import type { Logger } from "@tartan/runtime";
import type { CachePool } from "@tartan/storage";
import { type Lookups, type WorkerSetup, withLookups } from "./messages.ts";
import { RowWorker, type WorkerHost } from "./row-worker.ts";

/** A row's workers. Each starts when it is first needed, and so does the successor of one that has died. */
export class WorkerPool {
  readonly size: number;
  /** In the workers' caches of the dictionary, and of blocks. */
  termLookups: Lookups = { hits: 0, misses: 0 };
  blockLookups: Lookups = { hits: 0, misses: 0 };
  private readonly host: WorkerHost;
  private workers: RowWorker[] = [];
  private secondsOfDead = 0;
  private isStopped = false;

  /** Their caches are borrowed from `cachePool`. */
  constructor(size: number, setup: WorkerSetup, cachePool: CachePool, logger: Logger) {
    this.size = size;
    const countLookups = (blocks: Lookups, terms: Lookups): void => {
      this.blockLookups = withLookups(this.blockLookups, blocks);
      this.termLookups = withLookups(this.termLookups, terms);
    };
    const onCachesResized = (): void => cachePool.lend(this.workers.reduce((sum, each) => sum + each.cachedBytes, 0));
    this.host = { setup, logger, countLookups, onCachesResized };
    if (size === 0) return;
    cachePool.onRound = (share): void => {
      for (const worker of this.workers) worker.age(share);
    };
  }

  get isWorking(): boolean {
    return this.workers.some(({ backlog }) => backlog > 0);
  }

  /** How many `idle` can give. */
  get available(): number {
    return this.isStopped ? 0 : this.size - this.living().filter(({ backlog }) => backlog > 0).length;
  }

  get busySeconds(): number {
    return this.workers.reduce((sum, worker) => sum + worker.busySeconds, this.secondsOfDead);
  }

  /** Up to `most` that have nothing to do. The first are the first in line, since their caches are the warmest. */
  idle(most: number): RowWorker[] {
    const idle = this.living().filter(({ backlog }) => backlog === 0);
    while (idle.length < most && this.workers.length < this.size && !this.isStopped) {
      idle.push(new RowWorker(this.host));
      this.workers.push(idle[idle.length - 1]);
    }
    return idle.slice(0, most);
  }

  /** Of those that can start on a task at once. */
  leastBehind(): RowWorker | undefined {
    this.idle(1);
    let least: RowWorker | undefined;
    for (const worker of this.workers) {
      if (worker.state === "ready" && (!least || worker.backlog < least.backlog)) least = worker;
    }
    return least;
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await Promise.all(this.workers.map((worker) => worker.stop()));
  }

  private living(): RowWorker[] {
    for (const worker of this.workers) if (worker.state === "dead") this.secondsOfDead += worker.busySeconds;
    this.workers = this.workers.filter(({ state }) => state !== "dead");
    return this.workers;
  }
}
