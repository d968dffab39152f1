import { CODEC_KERNEL } from "../gen/codec-kernel.ts";

type Global = "STRETCH" | "MOST_WANTED" | Area;
type Area = "VALUES" | "BYTES" | "RUN_VALUES" | "RUN_LENGTHS" | "RUN_STARTS" | "WANTED" | "OWNERS" | "FROMS" | "TOS";

/** What assembly/codec.ts exports. */
interface Kernel extends Readonly<Record<Global, { readonly value: number }>> {
  readonly memory: { readonly buffer: ArrayBuffer };
  encode(length: number): number;
  decode(length: number): void;
  decodeRuns(length: number): number;
  findRuns(length: number, first: number): number;
  intersect(runs: number, wanted: number, first: number): number;
}

/** Node's types leave WebAssembly to the browser's. */
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { readonly exports: Kernel };
};

// Its memory never grows. That would detach a buffer, after which V8 checks every access to every typed array.
export const kernel = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(CODEC_KERNEL, "base64"))).exports;
export const STRETCH = kernel.STRETCH.value;
export const MOST_WANTED = kernel.MOST_WANTED.value;

const { buffer } = kernel.memory;

/** Where the kernel takes its input, and leaves its output. */
export const areas = {
  values: new Float64Array(buffer, kernel.VALUES.value, STRETCH),
  bytes: new Uint8Array(buffer, kernel.BYTES.value),
  runValues: new Float64Array(buffer, kernel.RUN_VALUES.value, STRETCH),
  runLengths: new Float64Array(buffer, kernel.RUN_LENGTHS.value, STRETCH),
  runStarts: new Int32Array(buffer, kernel.RUN_STARTS.value, STRETCH + 1),
  wanted: new Float64Array(buffer, kernel.WANTED.value, MOST_WANTED),
  owners: new Int32Array(buffer, kernel.OWNERS.value, MOST_WANTED),
  froms: new Int32Array(buffer, kernel.FROMS.value, MOST_WANTED),
  tos: new Int32Array(buffer, kernel.TOS.value, MOST_WANTED),
} as const;
