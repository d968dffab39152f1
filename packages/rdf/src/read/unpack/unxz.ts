import { nextSlice, sliceUsedUp } from "@tartan/runtime";
import library from "xz-decompress";
import type { Chunks } from "../peek.ts";
import { Refusal } from "../refusal.ts";
import { cutShort, damaged } from "./faults.ts";

/** XZ Embedded, as the library has compiled it. */
interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer };
  create_context(): number;
  supply_input(context: number, size: number): void;
  get_next_output(context: number): number;
}

/** Private members of the library's stream. */
interface Loader {
  readonly _moduleInstance: { readonly exports: Exports };
  _getModuleInstance(): Promise<void>;
}

/** The 32-bit fields of a context. */
const FIELD = { capacity: 0, input: 1, inputRead: 2, output: 4, outputWritten: 5 };
const RESULT = { ok: 0, end: 1, unsupportedCheck: 2, noMemory: 3, pastMemoryLimit: 4, unsupportedOptions: 6 };

/**
 * Decompresses one or more xz streams. It drives the library's decoder itself, because the library's stream lets only
 * one file at a time be read in a process. Each file has its own instance, whose memory is freed with it.
 */
export async function* unxz(source: Chunks): Chunks {
  const loader = library.XzReadableStream as unknown as Loader;
  await loader._getModuleInstance();
  const xz = loader._moduleInstance.exports;
  const context = xz.create_context();
  // Views are made anew each time, since the memory moves when it grows.
  const fields = (): Uint32Array => new Uint32Array(xz.memory.buffer, context);
  const bytesAt = (field: number, size: number): Uint8Array => new Uint8Array(xz.memory.buffer, fields()[field], size);
  const capacity = fields()[FIELD.capacity];
  for await (const chunk of source) {
    for (let start = 0; start < chunk.length; start += capacity) {
      const piece = chunk.subarray(start, start + capacity);
      bytesAt(FIELD.input, piece.length).set(piece);
      xz.supply_input(context, piece.length);
      for (let hasMore = true; hasMore; ) {
        const result = xz.get_next_output(context);
        if (result !== RESULT.ok) throw refusalOf(result);
        const written = fields()[FIELD.outputWritten];
        fields()[FIELD.outputWritten] = 0;
        hasMore = fields()[FIELD.inputRead] < piece.length || written === capacity;
        yield bytesAt(FIELD.output, written).slice();
        if (sliceUsedUp()) await nextSlice();
      }
    }
  }
  // Empty input tells the decoder that no further stream follows.
  xz.supply_input(context, 0);
  if (xz.get_next_output(context) !== RESULT.end) throw cutShort("xz");
}

function refusalOf(result: number): Refusal {
  const advice = "pipe it through `xz -dc`";
  if (result === RESULT.unsupportedCheck || result === RESULT.unsupportedOptions) {
    return new Refusal(`the xz data has a filter or a kind of checksum that is not supported; ${advice}`);
  }
  if (result === RESULT.noMemory || result === RESULT.pastMemoryLimit) {
    return new Refusal(`the xz data needs a dictionary of more than 64 MiB; ${advice}`, "limit-exceeded");
  }
  return damaged("xz");
}
