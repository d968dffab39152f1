import { randomUUID } from "node:crypto";
import { type FileHandle, mkdir, open, unlink } from "node:fs/promises";
import { join } from "node:path";
import { TartanError } from "./errors.ts";

/** Where one write lies in its file, in bytes. */
export interface Extent {
  readonly offset: number;
  readonly size: number;
}

/** Holds what does not fit in memory. It is made at the first write and has no name, so a crash leaves nothing behind. */
export class ScratchFile {
  readonly #directory: string;
  readonly #owner: string;
  #handle: Promise<FileHandle> | undefined;
  #end = 0;
  #closed = false;

  /** `owner` is the subject of messages, such as "The query". */
  constructor(directory: string, owner: string) {
    this.#directory = directory;
    this.#owner = owner;
  }

  /** Writes may overlap in time. */
  async append(parts: readonly NodeJS.ArrayBufferView[]): Promise<Extent> {
    const opened = this.#opened();
    const offset = this.#end;
    const size = parts.reduce((sum, part) => sum + part.byteLength, 0);
    this.#end += size;
    try {
      const { bytesWritten } = await (await opened).writev(parts, offset);
      if (bytesWritten < size) throw new Error("the disk is full");
    } catch (cause) {
      const reason = TartanError.from(cause).message;
      throw new TartanError("disk-full", `${this.#owner} could not spill to ${this.#directory}: ${reason}`, { cause });
    }
    return { offset, size };
  }

  /** The bytes have an ArrayBuffer of their own, so any typed array can view them. */
  async read({ offset, size }: Extent): Promise<Buffer> {
    const { buffer, bytesRead } = await (await this.#opened()).read(Buffer.allocUnsafeSlow(size), 0, size, offset);
    if (bytesRead < size) throw new TartanError("internal", `${this.#owner} found its scratch file cut short.`);
    return buffer;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await (await this.#handle?.catch(() => undefined))?.close();
  }

  #opened(): Promise<FileHandle> {
    if (this.#closed) throw new TartanError("cancelled", `${this.#owner} has ended.`);
    this.#handle ??= this.#create();
    return this.#handle;
  }

  async #create(): Promise<FileHandle> {
    await mkdir(this.#directory, { recursive: true });
    const path = join(this.#directory, `spill-${randomUUID()}`);
    const handle = await open(path, "wx+", 0o600);
    await unlink(path);
    return handle;
  }
}
