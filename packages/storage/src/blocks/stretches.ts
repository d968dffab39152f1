import { CODEC_KERNEL } from "../gen/codec-kernel.ts";
import type { ByteReader, ByteWriter } from "./bytes.ts";

/** What assembly/codec.ts exports. */
interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer };
  readonly STRETCH: { readonly value: number };
  readonly VALUES: { readonly value: number };
  readonly BYTES: { readonly value: number };
  encode(length: number): number;
  decode(length: number): void;
}

/** Node's types leave WebAssembly to the browser's. */
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { readonly exports: Kernel };
};

// Its memory never grows. That would detach a buffer, after which V8 checks every access to every typed array.
const kernel = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(CODEC_KERNEL, "base64"))).exports;
const STRETCH = kernel.STRETCH.value;
const kernelValues = new Float64Array(kernel.memory.buffer, kernel.VALUES.value, STRETCH);
const kernelBytes = new Uint8Array(kernel.memory.buffer, kernel.BYTES.value);

/** Writes values in stretches, each as long as the kernel takes at a time. */
export function writeStretches(out: ByteWriter, values: Float64Array, length: number): void {
  for (let from = 0; from < length; from += STRETCH) {
    const count = Math.min(STRETCH, length - from);
    kernelValues.set(values.subarray(from, from + count));
    out.blob(kernelBytes.subarray(0, kernel.encode(count)));
  }
}

export function readStretches(input: ByteReader, values: Float64Array, length: number): void {
  for (let from = 0; from < length; from += STRETCH) {
    const count = Math.min(STRETCH, length - from);
    kernelBytes.set(input.blob());
    kernel.decode(count);
    values.set(kernelValues.subarray(0, count), from);
  }
}
