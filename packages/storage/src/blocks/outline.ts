import type { Block } from "../contract.ts";
import { keyAt } from "../tuples/block.ts";
import type { ByteReader, ByteWriter } from "./bytes.ts";
import { encodeBlock } from "./codec.ts";
import type { Layout } from "./layouts.ts";

/** What is known of a block without decoding it. */
export interface Outline {
  readonly length: number;
  readonly first: Float64Array;
  readonly last: Float64Array;
  readonly summary: ArrayLike<number>;
}

export interface EncodedBlock {
  readonly outline: Outline;
  readonly bytes: Uint8Array;
}

export function encodeOutlined(block: Block, { width, summarize }: Layout): EncodedBlock {
  const { length } = block;
  const summary = summarize?.(block) ?? [];
  return {
    outline: { length, first: keyAt(block, 0, width), last: keyAt(block, length - 1, width), summary },
    bytes: encodeBlock(block),
  };
}

export function writeOutline(out: ByteWriter, { length, first, last, summary }: Outline): void {
  out.number(length);
  out.numbers(first);
  out.numbers(last);
  out.numbers(summary);
}

export function readOutline(input: ByteReader): Outline {
  const length = input.number();
  const first = input.numbers();
  const last = input.numbers();
  // A plain array, because opening a store makes one per block, and a typed one is slower to allocate.
  const summary: number[] = [];
  for (let left = input.number(); left > 0; left--) summary.push(input.number());
  return { length, first, last, summary };
}

export function writeEncoded(out: ByteWriter, { outline, bytes }: EncodedBlock): void {
  writeOutline(out, outline);
  out.blob(bytes);
}

export function readEncoded(input: ByteReader): EncodedBlock {
  return { outline: readOutline(input), bytes: input.blob() };
}
