import { readSync, writeSync } from "node:fs";
import { bytesOf } from "@tartan/placement";
import { TartanError } from "@tartan/runtime";

export interface ArrayType<T> {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** The descriptor of an open file, which any thread can use, or for a small job a buffer. */
export type ScratchFile = number | { bytes: Uint8Array };

/** Some bytes of a scratch file. */
export interface Extent {
  readonly file: ScratchFile;
  readonly offset: number;
  readonly size: number;
  /** In a job that partitioners share, the address of the one that has the file. */
  readonly owner?: string;
}

/** Appends to a scratch file. Each file has one writer. */
export class Scratch {
  readonly #file: ScratchFile;
  #end = 0;

  constructor(file: ScratchFile) {
    this.#file = file;
  }

  append(array: ArrayBufferView): Extent {
    const file = this.#file;
    const bytes = bytesOf(array);
    const offset = this.#end;
    this.#end += bytes.length;
    if (typeof file === "number") {
      writeFully(file, bytes, offset);
    } else {
      if (this.#end > file.bytes.length) {
        const grown = new Uint8Array(2 * this.#end);
        grown.set(file.bytes);
        file.bytes = grown;
      }
      file.bytes.set(bytes, offset);
    }
    return { file, offset, size: bytes.length };
  }
}

/** The elements from `from` to `to` of an extent that holds an array of `type`. */
export function elementsOf(extent: Extent, type: ArrayType<unknown>, from: number, to: number): Extent {
  const size = type.BYTES_PER_ELEMENT;
  return { file: extent.file, offset: extent.offset + from * size, size: (to - from) * size, owner: extent.owner };
}

export function readExtent({ file, offset, size }: Extent, target: Uint8Array, at: number): void {
  if (typeof file !== "number") {
    target.set(file.bytes.subarray(offset, offset + size), at);
    return;
  }
  for (let done = 0; done < size; ) {
    const count = readSync(file, target, at + done, size - done, offset + done);
    if (count === 0) throw new TartanError("data-loss", "a scratch file is shorter than it was written");
    done += count;
  }
}

export function writeFully(descriptor: number, bytes: Uint8Array, position: number): void {
  try {
    for (let done = 0; done < bytes.length; ) {
      done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
    }
  } catch (error) {
    throw scratchFailure(error);
  }
}

export function scratchFailure(error: unknown): TartanError {
  const { code } = error as NodeJS.ErrnoException;
  if (code !== "ENOSPC" && code !== "EDQUOT" && code !== "EFBIG") return TartanError.from(error);
  const message = "the partitioner has no disk space left for its scratch files, so nothing was changed";
  return new TartanError("disk-full", message, { cause: error });
}
