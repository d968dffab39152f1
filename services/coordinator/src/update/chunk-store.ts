import { deserialize, serialize } from "node:v8";
import { type Extent, ScratchFile } from "@tartan/runtime";
import type { QuadChunk } from "./quad-chunk.ts";

/** Gives a chunk back, until its store is closed. */
export type HeldChunk = () => Promise<QuadChunk>;

/** Holds chunks until their turn: in memory up to a budget, and past it in a scratch file. */
export class ChunkStore {
  readonly #file: ScratchFile;
  #room: number;

  constructor(directory: string, memory: number) {
    this.#file = new ScratchFile(directory, "The update");
    this.#room = memory;
  }

  async hold(chunk: QuadChunk): Promise<HeldChunk> {
    const size = chunk.texts.reduce((sum, text) => sum + 2 * text.length, chunk.fields.byteLength);
    if (size > this.#room) return reader(this.#file, await this.#file.append([serialize(chunk)]));
    this.#room -= size;
    return async () => chunk;
  }

  close(): Promise<void> {
    return this.#file.close();
  }
}

/** Apart from `hold`, so that the closure cannot keep the spilled chunk alive. */
function reader(file: ScratchFile, extent: Extent): HeldChunk {
  return async () => deserialize(await file.read(extent));
}
