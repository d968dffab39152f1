import type { Guide } from "../contract.ts";
import type { ByteReader, ByteWriter } from "./bytes.ts";
import { areas, kernel, STRETCH } from "./kernel.ts";

/** Writes values in stretches, each as long as the kernel takes at a time. */
export function writeStretches(out: ByteWriter, values: Float64Array, length: number): void {
  for (let from = 0; from < length; from += STRETCH) {
    const count = Math.min(STRETCH, length - from);
    areas.values.set(values.subarray(from, from + count));
    out.blob(areas.bytes.subarray(0, kernel.encode(count)));
  }
}

export function readStretches(input: ByteReader, values: Float64Array, length: number): void {
  for (let from = 0; from < length; from += STRETCH) {
    const count = Math.min(STRETCH, length - from);
    areas.bytes.set(input.blob());
    kernel.decode(count);
    values.set(areas.values.subarray(0, count), from);
  }
}

/** The runs of a field that is one stretch. */
export function readRuns(input: ByteReader, length: number): Guide {
  areas.bytes.set(input.blob());
  const runs = kernel.decodeRuns(length);
  return runs === length ? singles(areas.values.slice(0, length), 0) : listedRuns(runs);
}

/** The runs of the values from `from` up to `to`, of which there must be some. */
export function runsIn(values: Float64Array, from: number, to: number): Guide {
  if (to - from > STRETCH) {
    const middle = (from + to) >>> 1;
    return joinRuns(runsIn(values, from, middle), runsIn(values, middle, to));
  }
  const part = values.subarray(from, to);
  areas.values.set(part);
  const runs = kernel.findRuns(part.length, from);
  return runs === part.length ? singles(part, from) : listedRuns(runs);
}

function listedRuns(count: number): Guide {
  const buffer = new ArrayBuffer(20 * count + 4);
  const ids = new Float64Array(buffer, 0, count);
  const lengths = new Float64Array(buffer, 8 * count, count);
  const starts = new Int32Array(buffer, 16 * count, count + 1);
  ids.set(areas.runValues.subarray(0, count));
  lengths.set(areas.runLengths.subarray(0, count));
  starts.set(areas.runStarts.subarray(0, count + 1));
  return { ids, starts, lengths };
}

let counting = new Int32Array(0);

function singles(ids: Float64Array, first: number): Guide {
  const end = first + ids.length + 1;
  if (counting.length < end) {
    counting = new Int32Array(Math.max(end, 2 * counting.length));
    for (let at = 0; at < counting.length; at++) counting[at] = at;
  }
  return { ids, starts: counting.subarray(first, end), lengths: undefined };
}

function joinRuns(before: Guide, after: Guide): Guide {
  const shared = Number(before.ids.at(-1) === after.ids[0]);
  const ids = new Float64Array(before.ids.length + after.ids.length - shared);
  const starts = new Int32Array(ids.length + 1);
  ids.set(before.ids);
  ids.set(after.ids.subarray(shared), before.ids.length);
  starts.set(before.starts);
  starts.set(after.starts.subarray(shared), before.ids.length);
  return { ids, starts, lengths: ids.map((_, run) => starts[run + 1] - starts[run]) };
}
