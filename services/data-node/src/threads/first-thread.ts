import type { MessagePort } from "node:worker_threads";
import { idsIn } from "@tartan/placement";
import type { TartanError } from "@tartan/runtime";
import type { DictionarySource, PostedPage } from "@tartan/storage";
import {
  type Answer,
  errorOf,
  type Failure,
  type FromWorker,
  failureOf,
  type Question,
  type Task,
} from "./messages.ts";

/** A row's first thread as its workers see it. It alone has the disk and the network. */
export class FirstThread {
  private readonly port: MessagePort;
  private readonly open = new Map<number, (answer: Answer | Failure) => void>();
  private questions = 0;

  constructor(port: MessagePort) {
    this.port = port;
  }

  tell(message: FromWorker): void {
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
