import { closeSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { nextSlice, sliceUsedUp, TartanError, workerUrl } from "@tartan/runtime";
import { Scratch } from "../spill/scratch.ts";
import type { ScratchFolder } from "../spill/scratch-folder.ts";
import { Workspace } from "../spill/workspace.ts";
import { type FromWorker, OpenCalls, outcomeOf, type ToWorker } from "./messages.ts";
import type { Bench, Host } from "./task.ts";
import { runTask, type TaskName } from "./tasks.ts";

/** Runs tasks one after another. */
export interface Member {
  /** In a job that partitioners share, the one whose thread it is. */
  readonly address?: string;
  run(name: TaskName, input: unknown): Promise<unknown>;
  /** Frees the scratch file of one kind of task, or of all kinds. No member may still be using it. */
  drop(name?: TaskName): void;
  /** Fails its tasks with `reason`, and resolves once it does nothing any more. */
  stop(reason: TartanError): Promise<void>;
}

/** Works on the caller's thread and in memory, which is all that a small job is worth. */
export class InlineMember implements Member {
  readonly #host: Host;
  readonly #bench: Bench = { workspace: new Workspace() };
  readonly #scratch = new Scratch({ bytes: new Uint8Array(0) });
  #lastTask: Promise<unknown> = Promise.resolve();
  #stopped: TartanError | undefined;

  constructor(host: Host) {
    this.#host = host;
  }

  run(name: TaskName, input: unknown): Promise<unknown> {
    const task = this.#lastTask.then(async () => {
      if (sliceUsedUp()) await nextSlice();
      if (this.#stopped) throw this.#stopped;
      return runTask(name, input, { bench: this.#bench, scratch: this.#scratch, host: this.#host });
    });
    this.#lastTask = task.catch(() => undefined);
    return task;
  }

  drop(): void {}

  async stop(reason: TartanError): Promise<void> {
    this.#stopped = reason;
  }
}

export class ThreadMember implements Member {
  readonly #folder: ScratchFolder;
  readonly #worker = new Worker(workerUrl("loader"));
  readonly #calls = new OpenCalls();
  readonly #files = new Map<TaskName, number>();
  #stopped: TartanError | undefined;

  constructor(host: Host, folder: ScratchFolder) {
    this.#folder = folder;
    this.#worker.on("error", (error) => void this.stop(TartanError.from(error)));
    this.#worker.on("message", async (message: FromWorker) => {
      if (message.kind === "outcome") return this.#calls.end(message.id, message.outcome);
      const outcome = await outcomeOf(() => Reflect.apply(host[message.method], host, message.input));
      this.#send({ kind: "outcome", id: message.id, outcome });
    });
  }

  async run(name: TaskName, input: unknown): Promise<unknown> {
    if (this.#stopped) throw this.#stopped;
    const file = this.#files.get(name) ?? this.#folder.openFile();
    this.#files.set(name, file);
    return this.#calls.start((id) => this.#send({ kind: "task", id, name, input, file }));
  }

  owns(file: number): boolean {
    return [...this.#files.values()].includes(file);
  }

  drop(name?: TaskName): void {
    for (const [owner, file] of this.#files) {
      if (name !== undefined && owner !== name) continue;
      this.#files.delete(owner);
      closeSync(file);
    }
  }

  async stop(reason: TartanError): Promise<void> {
    this.#stopped ??= reason;
    this.#calls.failAll(this.#stopped);
    await this.#worker.terminate();
  }

  #send(message: ToWorker): void {
    this.#worker.postMessage(message);
  }
}
