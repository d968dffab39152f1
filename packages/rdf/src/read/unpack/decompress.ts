import type { Chunks } from "../peek.ts";
import { gunzip } from "./inflate.ts";

export type Decompressor = (source: Chunks) => Chunks;

/** Loads a decoder at its first use. */
function lazily(load: () => Promise<Decompressor>): Decompressor {
  return async function* (source) {
    yield* (await load())(source);
  };
}

/** `magic` is how each kind starts, in hexadecimal. zstd may start with a frame that is to be skipped. */
export const COMPRESSIONS = {
  gzip: { magic: /^1f8b/, expand: gunzip },
  bzip2: { magic: /^425a683[1-9](314159|177245)/, expand: lazily(async () => (await import("./bunzip.ts")).bunzip) },
  xz: { magic: /^fd377a585a/, expand: lazily(async () => (await import("./unxz.ts")).unxz) },
  zstd: { magic: /^(28b52ffd|5.2a4d18)/, expand: lazily(async () => (await import("./unzstd.ts")).unzstd) },
};
