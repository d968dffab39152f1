import type { LoadFile, LoadOptions, LoadRequest } from "@tartan/proto/internal/partitioner";
import { lent } from "@tartan/rdf/read";
import { TartanError } from "@tartan/runtime";

export interface UploadedFile {
  readonly file: LoadFile;
  /** What has not been read when the next file is asked for is dropped. */
  readonly data: AsyncIterable<Uint8Array>;
}

/** The requests of a load, as files. */
export class Upload {
  /** Known once the first file has been asked for. */
  options: LoadOptions | undefined;
  firstFile: LoadFile | undefined;
  readonly #requests: AsyncIterator<LoadRequest>;
  readonly #onData: (bytes: number) => void;
  #peeked: LoadRequest["part"] | undefined;

  constructor(requests: AsyncIterable<LoadRequest>, onData: (bytes: number) => void) {
    this.#requests = requests[Symbol.asyncIterator]();
    this.#onData = onData;
  }

  async *files(): AsyncGenerator<UploadedFile> {
    let part = await this.#next();
    if (part.case === "options") {
      this.options = part.value;
      part = await this.#next();
    }
    while (part.case === "file") {
      this.firstFile ??= part.value;
      const data = this.#data();
      yield { file: part.value, data: lent(data) };
      for await (const _ of data);
      part = await this.#next();
    }
    if (part.case !== "end") {
      throw new TartanError("invalid-argument", "a load is its options, then each file with its data, then the end");
    }
  }

  async *#data(): AsyncGenerator<Uint8Array> {
    for (;;) {
      const part = await this.#next();
      if (part.case !== "data") {
        this.#peeked = part;
        return;
      }
      this.#onData(part.value.length);
      yield part.value;
    }
  }

  async #next(): Promise<LoadRequest["part"]> {
    const peeked = this.#peeked;
    this.#peeked = undefined;
    if (peeked) return peeked;
    const next = await this.#requests.next();
    if (next.done) throw new TartanError("cancelled", "the upload stopped short of its end, so nothing was loaded");
    return next.value.part;
  }
}
