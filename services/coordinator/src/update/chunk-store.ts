import { randomUUID } from "node:crypto";
import { type FileHandle, mkdir, open, unlink } from "node:fs/promises";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { TartanError } from "@tartan/runtime";
import type { QuadChunk } from "./quad-chunk.ts";

/** Gives a chunk back, until its store is closed. */
export type HeldChunk = () => Promise<QuadChunk>;

/** Holds chunks until their turn: in memory up to a budget, and past it in a scratch file. */
export class ChunkStore {
  readonly #directory: string;
  #room: number;
  #file: FileHandle | undefined;
  #end = 0;

  constructor(directory: string, memory: number) {
    this.#directory = directory;
    this.#room = memory;
  }

  /** One call at a time. */
  async hold(chunk: QuadChunk): Promise<HeldChunk> {
    const size = chunk.texts.reduce((sum, text) => sum + 2 * text.length, chunk.fields.byteLength);
    if (size > this.#room) return this.#spill(chunk);
    this.#room -= size;
    return async () => chunk;
  }

  async close(): Promise<void> {
    await this.#file?.close();
  }

  async #spill(chunk: QuadChunk): Promise<HeldChunk> {
    const bytes = serialize(chunk);
    const [position, length] = [this.#end, bytes.length];
    this.#end += length;
    try {
      this.#file ??= await this.#create();
      await this.#file.appendFile(bytes);
      return reader(this.#file, position, length);
    } catch (cause) {
      const reason = TartanError.from(cause).message;
      throw new TartanError("disk-full", `the update could not spill to ${this.#directory}: ${reason}`, { cause });
    }
  }

  /** The file has no name once it is open, so a crash leaves nothing behind. */
  async #create(): Promise<FileHandle> {
    await mkdir(this.#directory, { recursive: true });
    const path = join(this.#directory, `update-${randomUUID()}`);
    const file = await open(path, "ax+", 0o600);
    await unlink(path);
    return file;
  }
}

/** Apart from `#spill`, so that the closure cannot keep the spilled chunk alive. */
function reader(file: FileHandle, position: number, length: number): HeldChunk {
  return async () => {
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafeSlow(length), 0, length, position);
    if (bytesRead < length) throw new TartanError("internal", "the update's scratch file is cut short");
    return deserialize(buffer);
  };
}
