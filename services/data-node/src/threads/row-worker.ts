import { Worker } from "node:worker_threads";
import { bytesOf } from "@tartan/placement";
import { type Logger, TartanError, workerUrl } from "@tartan/runtime";
import { MirrorFeed } from "@tartan/storage";
import {
  type Answer,
  errorOf,
  type FromWorker,
  failureOf,
  type Lookups,
  ownBytes,
  type Question,
  type Task,
  type ToWorker,
  type WorkerSetup,
} from "./messages.ts";
import { type TaskOwner, WorkerRun } from "./worker-run.ts";

export interface WorkerHost {
  readonly setup: WorkerSetup;
  readonly logger: Logger;
  countLookups(blocks: Lookups, terms: Lookups): void;
  onCachesResized(): void;
}

/** The first thread's end of one worker, from its start to its death. */
export class RowWorker {
  state: "starting" | "ready" | "dead" = "starting";
  cachedBytes = 0;
  private readonly host: WorkerHost;
  private readonly thread: Worker;
  private readonly feed = new MirrorFeed();
  /** Each keeps its snapshot until the worker says that it has ended, even if it was stopped before. */
  private readonly runs = new Map<number, WorkerRun>();
  private tasks = 0;
  private active = 0;

  constructor(host: WorkerHost) {
    this.host = host;
    this.thread = new Worker(workerUrl("fragment"), { name: "fragments", workerData: host.setup });
    this.thread.on("message", (message: FromWorker) => this.receive(message));
    this.thread.on("error", (err) => host.logger.error({ err }, "a worker thread failed, and will be replaced"));
    this.thread.on("exit", () => this.bury());
  }

  /** The milliseconds that the tasks on which it is working are expected to take. */
  get backlog(): number {
    let backlog = 0;
    for (const run of this.runs.values()) if (run.isWorking) backlog += run.expected;
    return backlog;
  }

  get busySeconds(): number {
    this.active = Math.max(this.active, this.thread.performance.eventLoopUtilization().active);
    return this.active / 1000;
  }

  start(task: Task, owner: TaskOwner, expected: number): WorkerRun {
    const id = this.tasks++;
    this.tell({ kind: "start", id, task, news: this.feed.newsOf(owner.data.snapshot) });
    owner.data.snapshot.retain();
    const run = new WorkerRun(owner, expected, (kind) => this.tell({ kind, id }));
    this.runs.set(id, run);
    return run;
  }

  age(share: number): void {
    if (this.cachedBytes > 0) this.tell({ kind: "age", share });
  }

  async stop(): Promise<void> {
    await this.thread.terminate();
  }

  private tell(message: ToWorker): void {
    this.thread.postMessage(message);
  }

  private receive(message: FromWorker): void {
    switch (message.kind) {
      case "ready":
        if (this.state === "starting") this.state = "ready";
        return;
      case "cached":
        this.resize(message.bytes);
        return;
      case "batch":
        this.runs.get(message.id)?.receive(message.batch);
        return;
      case "end":
        this.host.countLookups(message.blocks, message.terms);
        this.forget(message.id)?.end(message.report);
        return;
      case "question":
        void this.answer(message.question)
          .catch(failureOf)
          .then((answer) => this.tell({ kind: "answer", id: message.id, answer }));
        return;
      case "corruption":
        this.feed.noteCorruption(message.store, errorOf(message.failure));
    }
  }

  private async answer(question: Question): Promise<Answer> {
    if (question.about === "values") return (await this.feed.read(question.store, question.ids)).map(ownBytes);
    const owner = this.runs.get(question.task)?.owner;
    if (!owner) throw new TartanError("cancelled", "the fragment has ended");
    if (question.about === "cachedPages") return owner.execution.terms.dictionary.cached.postable(question.keys);
    if (question.about === "candidates") return [ownBytes(bytesOf(await owner.dictionary.candidates(question.keys)))];
    const pages: Uint8Array[] = [];
    for await (const page of owner.dictionary.pages(question.keys)) pages.push(ownBytes(page));
    return pages;
  }

  private forget(id: number): WorkerRun | undefined {
    const run = this.runs.get(id);
    this.runs.delete(id);
    run?.owner.data.snapshot.release();
    return run;
  }

  private resize(bytes: number): void {
    this.cachedBytes = bytes;
    this.host.onCachesResized();
  }

  private bury(): void {
    this.resize(0);
    this.state = "dead";
    const error = new TartanError("unavailable", "a worker thread of the row has stopped");
    for (const id of [...this.runs.keys()]) this.forget(id)?.lose(error);
  }
}
