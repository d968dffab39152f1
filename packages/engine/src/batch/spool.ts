import { randomUUID } from "node:crypto";
import { type FileHandle, mkdir, open, unlink } from "node:fs/promises";
import { join } from "node:path";
import { TartanError } from "@tartan/runtime/errors";
import { type Batch, byteSize, type Stream, type Vector } from "./batch.ts";
import { split } from "./streams.ts";

interface Extent {
  readonly offset: number;
  readonly length: number;
  readonly slots: readonly number[];
}

/** One query's scratch file. It has no name once it is open, so a crash leaves nothing behind. */
export class ScratchFile {
  private readonly directory: string;
  private handle: Promise<FileHandle> | undefined;
  private end = 0;
  private closed = false;

  constructor(directory: string) {
    this.directory = directory;
  }

  async write(batch: Batch): Promise<Extent> {
    const slots = batch.vectors.flatMap((vector, slot) => (vector ? [slot] : []));
    const offset = this.end;
    const bytes = byteSize(batch);
    this.end += bytes;
    try {
      const vectors = batch.vectors.filter((vector) => vector !== undefined);
      const { bytesWritten } = await (await this.opened()).writev(vectors, offset);
      if (bytesWritten < bytes) throw new Error("the disk is full");
    } catch (cause) {
      const reason = TartanError.from(cause).message;
      throw new TartanError("disk-full", `The query could not spill to ${this.directory}: ${reason}`, { cause });
    }
    return { offset, length: batch.length, slots };
  }

  async read({ offset, length, slots }: Extent): Promise<Batch> {
    const ids = new Float64Array(length * slots.length);
    const { bytesRead } = await (await this.opened()).read(ids, 0, ids.byteLength, offset);
    if (bytesRead < ids.byteLength) throw new TartanError("internal", "A spilled batch is cut short.");
    const vectors: Vector[] = [];
    slots.forEach((slot, at) => {
      vectors[slot] = ids.subarray(at * length, (at + 1) * length);
    });
    return { length, vectors };
  }

  async close(): Promise<void> {
    this.closed = true;
    await (await this.handle?.catch(() => undefined))?.close();
  }

  private opened(): Promise<FileHandle> {
    if (this.closed) throw new TartanError("cancelled", "The query has ended.");
    this.handle ??= this.create();
    return this.handle;
  }

  private async create(): Promise<FileHandle> {
    await mkdir(this.directory, { recursive: true });
    const path = join(this.directory, `spill-${randomUUID()}`);
    const handle = await open(path, "wx+", 0o600);
    await unlink(path);
    return handle;
  }
}

/** Batches on disk, which can be read back in order any number of times. */
export class Spool implements Stream {
  private readonly file: ScratchFile;
  private readonly batchSize: number;
  private readonly extents: Extent[] = [];

  constructor(file: ScratchFile, batchSize: number) {
    this.file = file;
    this.batchSize = batchSize;
  }

  get isEmpty(): boolean {
    return this.extents.length === 0;
  }

  async append(batch: Batch): Promise<void> {
    for (const part of split(batch, this.batchSize)) this.extents.push(await this.file.write(part));
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Batch> {
    for (const extent of this.extents) yield await this.file.read(extent);
  }
}
