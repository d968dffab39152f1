import { createWriteStream } from "node:fs";
import { open, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileFailure } from "./failure.ts";

type Chunks = AsyncIterable<Uint8Array | string>;

/** Writes to standard output, at the pace of its reader. */
export function print(chunk: Uint8Array | string): Promise<void> {
  return new Promise((resolve, reject) => process.stdout.write(chunk, (error) => (error ? reject(error) : resolve())));
}

export async function printAll(chunks: Chunks): Promise<void> {
  for await (const chunk of chunks) await print(chunk);
}

/** Writes a file durably. It takes the place of an earlier one only once it is whole. */
export async function writeWhole(path: string, chunks: Chunks): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  const target = existing?.isFile() ? await realpath(path) : path;
  const partial = `${target}.${process.pid}.partial`;
  try {
    // A device or a named pipe can be written to, and must not be replaced.
    if (existing && !existing.isFile()) return await pipeline(chunks, createWriteStream(path));
    await pipeline(chunks, createWriteStream(partial, { mode: existing?.mode }));
    await sync(partial);
    await rename(partial, target);
    await sync(dirname(target));
  } catch (caught) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw fileFailure("write", path, caught);
  }
}

async function sync(path: string): Promise<void> {
  const handle = await open(path);
  await handle.sync().finally(() => handle.close());
}
