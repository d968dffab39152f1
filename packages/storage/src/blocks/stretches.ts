import type { Runs } from "../contract.ts";
import { CODEC_KERNEL } from "../gen/codec-kernel.ts";
import type { ByteReader, ByteWriter } from "./bytes.ts";

/** What assembly/codec.ts exports. */
interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer };
  readonly STRETCH: { readonly value: number };
  readonly VALUES: { readonly value: number };
  readonly BYTES: { readonly value: number };
  readonly RUN_VALUES: { readonly value: number };
  readonly RUN_LENGTHS: { readonly value: number };
  readonly RUN_STARTS: { readonly value: number };
  encode(length: number): number;
  decode(length: number): void;
  decodeRuns(length: number): number;
  findRuns(length: number, first: number): number;
}

/** Node's types leave WebAssembly to the browser's. */
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { readonly exports: Kernel };
};

// Its memory never grows. That would detach a buffer, after which V8 checks every access to every typed array.
const kernel = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(CODEC_KERNEL, "base64"))).exports;
export const STRETCH = kernel.STRETCH.value;
const kernelValues = new Float64Array(kernel.memory.buffer, kernel.VALUES.value, STRETCH);
const kernelBytes = new Uint8Array(kernel.memory.buffer, kernel.BYTES.value);
const kernelRunValues = new Float64Array(kernel.memory.buffer, kernel.RUN_VALUES.value, STRETCH);
const kernelRunLengths = new Float64Array(kernel.memory.buffer, kernel.RUN_LENGTHS.value, STRETCH);
const kernelRunStarts = new Int32Array(kernel.memory.buffer, kernel.RUN_STARTS.value, STRETCH + 1);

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

/** The runs of a field that is one stretch. */
export function readRuns(input: ByteReader, length: number): Runs {
  kernelBytes.set(input.blob());
  const runs = kernel.decodeRuns(length);
  return runs === length ? singles(kernelValues.slice(0, length), 0) : listedRuns(runs);
}

/** The runs of the values from `from` up to `to`, of which there must be some. */
export function runsIn(values: Float64Array, from: number, to: number): Runs {
  if (to - from > STRETCH) {
    const middle = (from + to) >>> 1;
    return joinRuns(runsIn(values, from, middle), runsIn(values, middle, to));
  }
  const part = values.subarray(from, to);
  kernelValues.set(part);
  const runs = kernel.findRuns(part.length, from);
  return runs === part.length ? singles(part, from) : listedRuns(runs);
}

function listedRuns(count: number): Runs {
  const buffer = new ArrayBuffer(20 * count + 4);
  const ids = new Float64Array(buffer, 0, count);
  const lengths = new Float64Array(buffer, 8 * count, count);
  const starts = new Int32Array(buffer, 16 * count, count + 1);
  ids.set(kernelRunValues.subarray(0, count));
  lengths.set(kernelRunLengths.subarray(0, count));
  starts.set(kernelRunStarts.subarray(0, count + 1));
  return { ids, starts, lengths };
}

let counting = new Int32Array(0);

function singles(ids: Float64Array, first: number): Runs {
  const end = first + ids.length + 1;
  if (counting.length < end) {
    counting = new Int32Array(Math.max(end, 2 * counting.length));
    for (let at = 0; at < counting.length; at++) counting[at] = at;
  }
  return { ids, starts: counting.subarray(first, end), lengths: undefined };
}

function joinRuns(before: Runs, after: Runs): Runs {
  const shared = Number(before.ids.at(-1) === after.ids[0]);
  const ids = new Float64Array(before.ids.length + after.ids.length - shared);
  const starts = new Int32Array(ids.length + 1);
  ids.set(before.ids);
  ids.set(after.ids.subarray(shared), before.ids.length);
  starts.set(before.starts);
  starts.set(after.starts.subarray(shared), before.ids.length);
  return { ids, starts, lengths: ids.map((_, run) => starts[run + 1] - starts[run]) };
}
