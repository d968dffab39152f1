import type { MessagePort } from "node:worker_threads";
import { idsIn } from "@tartan/placement";
import type { TartanError } from "@tartan/runtime";
import type { CachePool, DictionarySource, PostedPage } from "@tartan/storage";
import {
  type Answer,
  errorOf,
  type Failure,
  type FromWorker,
  failureOf,
  type Question,
  type Task,
} from "./messages.ts";

const REPORTED_SHARE = 1 / 64;

/** A row's first thread as its workers see it. It alone has the disk and the network. */
export class FirstThread {
  readonly cachePool: CachePool;
  private readonly port: MessagePort;
  private reportedBytes = 0;
  private readonly open = new Map<number, (answer: Answer | Failure) => void>();
  private questions = 0;

  constructor(port: MessagePort, cachePool: CachePool) {
    this.port = port;
    this.cachePool = cachePool;
  }

  /** Its caches grow only by what it asks for, so each message is a chance to report them. */
  reportCaches(): void {
    const { bytes, capacity } = this.cachePool;
    if (Math.abs(bytes - this.reportedBytes) <= capacity * REPORTED_SHARE) return;
    this.reportedBytes = bytes;
    this.port.postMessage({ kind: "cached", bytes } satisfies FromWorker);
  }

  tell(message: FromWorker): void {
    this.reportCaches();
    this.port.postMessage(message);
  }

  hear(question: number, answer: Answer | Failure): void {
    this.open.get(question)?.(answer);
    this.open.delete(question);
  }

  read(store: number, ids: number[]): Promise<Uint8Array[]> {
    return this.ask({ about: "values", store, ids });
  }

  noteCorruption(store: number, error: TartanError): void {
    this.tell({ kind: "corruption", store, failure: failureOf(error) });
  }

  dictionaryOf(task: number, { dictionary }: Task): DictionarySource {
    const ask = (about: "pages" | "candidates", keys: Float64Array): Promise<Uint8Array[]> =>
      this.ask({ about, task, keys: keys.slice() });
    return {
      ...dictionary,
      async *pages(ids) {
        yield* await ask("pages", ids);
      },
      cachedPages: (ids) => this.ask<PostedPage[]>({ about: "cachedPages", task, keys: ids.slice() }),
      candidates: async (hashes) => idsIn((await ask("candidates", hashes))[0]),
    };
  }

  private ask<Parts extends Answer = Uint8Array[]>(question: Question): Promise<Parts> {
    const id = this.questions++;
    this.tell({ kind: "question", id, question });
    return new Promise((resolve, reject) => {
      this.open.set(id, (answer) => (Array.isArray(answer) ? resolve(answer as Parts) : reject(errorOf(answer))));
    });
  }
}
