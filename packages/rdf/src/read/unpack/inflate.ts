import { createGunzip, createInflateRaw, type Gunzip, type InflateRaw } from "node:zlib";
import type { Chunks } from "../peek.ts";
import { cutShort, damaged } from "./faults.ts";

type Decoder = Gunzip | InflateRaw;

const OPTIONS = { chunkSize: 1 << 18 };

export function gunzip(source: Chunks): Chunks {
  return through(createGunzip(OPTIONS), "gzip", source);
}

/** Undoes the usual compression of a zip member. */
export function inflate(source: Chunks): Chunks {
  return through(createInflateRaw(OPTIONS), "zip", source);
}

async function* through(decoder: Decoder, kind: string, source: Chunks): Chunks {
  const feeding = feed(decoder, kind, source);
  feeding.catch((error) => decoder.destroy(error));
  try {
    yield* decoder;
    await feeding;
  } catch (caught) {
    const { code } = caught as NodeJS.ErrnoException;
    if (code === "Z_BUF_ERROR") throw cutShort(kind);
    throw code === "Z_DATA_ERROR" ? damaged(kind) : caught;
  }
}

/** zlib takes a zero byte after a stream for padding, and ends there in silence whatever follows. */
async function feed(decoder: Decoder, kind: string, source: Chunks): Promise<void> {
  let fed = 0;
  for await (const chunk of source) {
    if (fed === decoder.bytesWritten) await write(decoder, chunk);
    const unread = chunk.subarray(Math.max(0, decoder.bytesWritten - fed));
    if (unread.some((byte) => byte !== 0)) throw damaged(kind);
    fed += chunk.length;
  }
  decoder.end();
}

/** A decoder that closes may never call back. */
function write(decoder: Decoder, chunk: Uint8Array): Promise<void> {
  return new Promise((resolve) => {
    decoder.once("close", resolve);
    decoder.write(chunk, () => {
      decoder.off("close", resolve);
      resolve();
    });
  });
}
