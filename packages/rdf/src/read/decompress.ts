import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { TartanError } from "@tartan/runtime/errors";
import { pastLimit } from "./limits.ts";
import { type Chunks, peek } from "./peek.ts";
import { Refusal } from "./refusal.ts";

/** A compressed file may be compressed again on its way, as by `Content-Encoding`. */
const MAX_LAYERS = 2;
/** How each kind starts, in hexadecimal. */
const GZIP = /^1f8b/;
const BZIP2 = /^425a683[1-9](314159|177245)/;
const UNSUPPORTED = { zip: /^504b0304/, xz: /^fd377a585a/, zstd: /^28b52ffd/, "7z": /^377abcaf/ };

/** Undoes gzip and bzip2, known by their first bytes whatever the name. Other input passes through uncopied. */
export async function decompressed(source: Chunks, name: string, maxSize: number, layer = 0): Promise<Chunks> {
  const { head, all } = await peek(source, 8);
  const magic = head.toString("hex");
  const [archive] = Object.entries(UNSUPPORTED).find(([, start]) => start.test(magic)) ?? [];
  if (archive !== undefined) {
    throw new TartanError("unsupported-media-type", `${name} is a ${archive} archive; unpack it, or use gzip or bzip2`);
  }
  if (layer === MAX_LAYERS || !(GZIP.test(magic) || BZIP2.test(magic))) return all;
  const expanded = GZIP.test(magic) ? gunzip(all) : (await import("./bunzip.ts")).bunzip(all);
  return decompressed(limited(expanded, name, maxSize), name, maxSize, layer + 1);
}

async function* gunzip(source: Chunks): Chunks {
  try {
    // A failure anywhere in the pipeline also reaches the reader of its last stream.
    yield* pipeline(Readable.from(source, { highWaterMark: 1 }), createGunzip({ chunkSize: 1 << 18 }), () => {});
  } catch (caught) {
    const { code } = caught as NodeJS.ErrnoException;
    if (code === "Z_BUF_ERROR") throw new Refusal("the gzip data is cut short");
    throw code === "Z_DATA_ERROR" ? new Refusal("the gzip data is damaged") : caught;
  }
}

async function* limited(expanded: Chunks, name: string, maxSize: number): Chunks {
  let size = 0;
  try {
    for await (const chunk of expanded) {
      size += chunk.length;
      if (size > maxSize) {
        throw new Refusal(pastLimit("the decompressed data", "maxDecompressedSize", maxSize), "limit-exceeded");
      }
      yield chunk;
    }
  } catch (caught) {
    throw caught instanceof Refusal ? new TartanError(caught.code, `${name}: ${caught.message}`) : caught;
  }
}
