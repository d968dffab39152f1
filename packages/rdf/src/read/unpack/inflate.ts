import { pipeline, Readable, type Transform } from "node:stream";
import { createGunzip, createInflateRaw } from "node:zlib";
import type { Chunks } from "../peek.ts";
import { cutShort, damaged } from "./faults.ts";

const OPTIONS = { chunkSize: 1 << 18 };

export function gunzip(source: Chunks): Chunks {
  return through(createGunzip(OPTIONS), "gzip", source);
}

/** Undoes the usual compression of a zip member. */
export function inflate(source: Chunks): Chunks {
  return through(createInflateRaw(OPTIONS), "zip", source);
}

async function* through(decoder: Transform, kind: string, source: Chunks): Chunks {
  try {
    // A failure anywhere in the pipeline also reaches the reader of its last stream.
    yield* pipeline(Readable.from(source, { highWaterMark: 1 }), decoder, () => {});
  } catch (caught) {
    const { code } = caught as NodeJS.ErrnoException;
    if (code === "Z_BUF_ERROR") throw cutShort(kind);
    throw code === "Z_DATA_ERROR" ? damaged(kind) : caught;
  }
}
