import type { Block, Guide, IndexBlock } from "../contract.ts";
import { markBlockMemory } from "./block-memory.ts";
import { ByteReader } from "./bytes.ts";
import { decodeField, type EncodedField, openBlock, ownBytes } from "./codec.ts";
import { STRETCH } from "./kernel.ts";
import { readRuns, runsIn } from "./stretches.ts";

/** What the objects around the ids take. */
const BLOCK_OVERHEAD = 1024;
const GUIDE_OVERHEAD = 512;

/** Most queries read one or two fields of a block, and a count or a test only the runs of one. */
export class LazyBlock implements IndexBlock {
  readonly length: number;
  private readonly encoded: readonly EncodedField[];
  private readonly decoded: (Float64Array | undefined)[];
  private isDecoded: boolean;
  /** By where their stretch starts, and their field. */
  private guides: Map<number, Guide> | undefined = undefined;
  private bytes: number;
  private onResize: ((bytes: number) => void) | undefined = undefined;

  private constructor(length: number, encoded: EncodedField[], decoded: (Float64Array | undefined)[], bytes: number) {
    this.length = length;
    this.encoded = encoded;
    this.decoded = decoded;
    this.isDecoded = encoded.length === 0;
    this.bytes = bytes + BLOCK_OVERHEAD;
  }

  /** Checks the frame, and keeps it. */
  static open(frame: Uint8Array): LazyBlock {
    const { length, fields } = openBlock(frame);
    return new LazyBlock(length, fields, new Array(fields.length).fill(undefined), frame.length);
  }

  static of({ length, fields }: Block): LazyBlock {
    return new LazyBlock(length, [], [...fields], length * fields.length * Float64Array.BYTES_PER_ELEMENT);
  }

  get fields(): readonly Float64Array[] {
    if (!this.isDecoded) for (let field = 0; field < this.decoded.length; field++) this.field(field);
    this.isDecoded = true;
    return this.decoded as Float64Array[];
  }

  field(field: number): Float64Array {
    return this.decoded[field] ?? this.keep(field, decodeField(this.encoded[field], this.length));
  }

  prefix(width: number): Block {
    const fields: Float64Array[] = [];
    for (let field = 0; field < width; field++) fields.push(this.field(field));
    return { length: this.length, fields };
  }

  guide(field: number, from: number, to: number): Guide {
    const key = from * this.decoded.length + field;
    this.guides ??= new Map();
    let guide = this.guides.get(key);
    if (guide) return guide;
    guide = this.runsOf(field, from, to);
    markBlockMemory(guide.ids);
    this.guides.set(key, guide);
    this.grow(GUIDE_OVERHEAD + (guide.lengths ? guide.ids.byteLength * 2 + guide.starts.byteLength : 0));
    return guide;
  }

  /** Tells the memory that it takes: now, and whenever that grows. */
  reportSize(onResize: (bytes: number) => void): void {
    this.onResize = onResize;
    onResize(this.bytes);
  }

  private runsOf(field: number, from: number, to: number): Guide {
    const encoded = this.decoded[field] ? undefined : this.encoded[field];
    const isOneStretch = typeof encoded === "object" && to - from === this.length && this.length <= STRETCH;
    if (!isOneStretch) return runsIn(this.field(field), from, to);
    const runs = readRuns(new ByteReader(encoded), this.length);
    if (!runs.lengths) this.keep(field, runs.ids);
    return runs;
  }

  private keep(field: number, ids: Float64Array): Float64Array {
    this.decoded[field] = ids;
    markBlockMemory(ids);
    this.grow(ownBytes(ids));
    return ids;
  }

  private grow(bytes: number): void {
    this.bytes += bytes;
    if (bytes > 0) this.onResize?.(this.bytes);
  }
}
