import { nextSlice, sliceUsedUp } from "@tartan/runtime";
import { ZSTDDecoder } from "zstddec/stream";
import type { Chunks } from "../peek.ts";
import { Refusal } from "../refusal.ts";
import { cutShort, damaged } from "./faults.ts";

/** The reference decoder, as the library has compiled it. */
interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer };
  malloc(size: number): number;
  ZSTD_createDCtx(): number;
  /** Zero at the end of a frame, and negative for an error. */
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

declare const WebAssembly: {
  instantiate(module: unknown, imports: object): Promise<{ readonly exports: Exports }>;
};

const CAPACITY = 1 << 17;
/** A `ZSTD_inBuffer` or `ZSTD_outBuffer` is an address, a size and a position. */
const BUFFER_BYTES = 12;
const POSITION = 2;
const ERROR = { windowTooLarge: -16, needsDictionary: -32 };

const compiled = new Promise<unknown>((resolve, reject) => {
  const loader = new ZSTDDecoder();
  loader._init = ({ module }): void => resolve(module);
  loader.init().catch(reject);
});

/**
 * Decompresses one or more zstd frames. It drives the library's decoder itself, because the library's own loop cannot
 * wait for input and never ends on damaged data. Each file has its own instance, whose memory is freed with it.
 */
export async function* unzstd(source: Chunks): Chunks {
  const imports = { env: { emscripten_notify_memory_growth: (): void => undefined } };
  const { exports: zstd } = await WebAssembly.instantiate(await compiled, imports);
  const context = zstd.ZSTD_createDCtx();
  const [input, output] = [0, 1].map(() => zstd.malloc(BUFFER_BYTES + CAPACITY));
  // Views are made anew each time, since the memory moves when it grows.
  const fieldsOf = (buffer: number): Uint32Array => new Uint32Array(zstd.memory.buffer, buffer, 3);
  const bytesOf = (buffer: number): Uint8Array => new Uint8Array(zstd.memory.buffer, buffer + BUFFER_BYTES, CAPACITY);
  let result = 0;
  for await (const chunk of source) {
    for (let start = 0; start < chunk.length; start += CAPACITY) {
      const piece = chunk.subarray(start, start + CAPACITY);
      bytesOf(input).set(piece);
      fieldsOf(input).set([input + BUFFER_BYTES, piece.length, 0]);
      for (let hasMore = true; hasMore; ) {
        fieldsOf(output).set([output + BUFFER_BYTES, CAPACITY, 0]);
        result = zstd.ZSTD_decompressStream(context, output, input);
        if (result < 0) throw refusalOf(result);
        const written = fieldsOf(output)[POSITION];
        hasMore = fieldsOf(input)[POSITION] < piece.length || (written === CAPACITY && result !== 0);
        yield bytesOf(output).slice(0, written);
        if (sliceUsedUp()) await nextSlice();
      }
    }
  }
  if (result !== 0) throw cutShort("zstd");
}

function refusalOf(result: number): Refusal {
  if (result === ERROR.windowTooLarge) {
    const cause = "the zstd data needs a window of more than 128 MiB; pipe it through `zstd -dc --long=31`";
    return new Refusal(cause, "limit-exceeded");
  }
  if (result === ERROR.needsDictionary) return new Refusal("the zstd data needs a dictionary that it does not hold");
  return damaged("zstd");
}
