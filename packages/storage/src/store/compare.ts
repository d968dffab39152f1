import { createHash } from "node:crypto";
import type { Block, QuadDifference } from "../contract.ts";
import { decodePage } from "../dictionary/page.ts";
import type { Directory } from "../indexes/directory.ts";
import { IndexReader } from "../indexes/index-reader.ts";
import type { SlotReader } from "../indexes/slot-reader.ts";
import { keepMarked, pickFields, toInterleaved } from "../tuples/block.ts";

const NONE = new Float64Array();

/** Compares two versions of PSOG. All the deletes come before the inserts. */
export async function* difference(
  older: Directory,
  newer: Directory,
  reader: SlotReader,
): AsyncIterable<QuadDifference> {
  for await (const deletes of onlyIn(older, newer, reader)) yield { deletes, inserts: NONE };
  for await (const inserts of onlyIn(newer, older, reader)) yield { deletes: NONE, inserts };
}

async function* onlyIn(directory: Directory, other: Directory, reader: SlotReader): AsyncIterable<Float64Array> {
  const sharedChunks = new Set(other.chunks);
  const view = new IndexReader(other, reader);
  for (const chunk of directory.chunks) {
    for (const slot of sharedChunks.has(chunk) ? [] : chunk.slots) {
      const twin = other.seek(slot.last, 4);
      if (twin < other.count && other.slot(twin) === slot) continue;
      const tuples = await reader.read(slot);
      const missing = keepMarked(tuples, await view.holds(tuples), 0);
      if (missing.length > 0) yield toInterleaved(pickFields(missing, [1, 0, 2, 3]));
    }
  }
}

/** A hash that does not depend on where blocks and pages end, or on the segments that stars are in. */
export async function digest(
  indexes: readonly AsyncIterable<Block>[],
  pages: AsyncIterable<Uint8Array>,
): Promise<string> {
  const whole = createHash("sha256");
  for (const blocks of indexes) {
    const sums = new Int32Array(2);
    for await (const block of blocks) addHashes(block, sums);
    whole.update(sums);
  }
  const texts = createHash("sha256");
  for await (const bytes of pages) {
    const { firstId, length, texts: pageTexts, offsets } = decodePage(bytes);
    texts.update(pageTexts);
    const extents = new Float64Array(length * 2);
    for (let term = 0; term < length; term++) {
      extents[term * 2] = firstId + term;
      extents[term * 2 + 1] = offsets[term + 1] - offsets[term];
    }
    whole.update(extents);
  }
  return whole.update(texts.digest()).digest("hex");
}

/** Adds a 64-bit hash of each tuple, so that their order does not matter. */
function addHashes({ fields, length }: Block, sums: Int32Array): void {
  for (let at = 0; at < length; at++) {
    let left = 1;
    let right = 2;
    for (const vector of fields) {
      left = mix(left ^ vector[at], 0x85ebca6b) + right;
      right = mix(right ^ (vector[at] / 2 ** 32), 0xc2b2ae35) + mix(left, 0x27d4eb2f);
    }
    sums[0] += mix(left ^ right, 0x9e3779b1);
    sums[1] += mix(right, 0x165667b1);
  }
}

function mix(word: number, factor: number): number {
  const product = Math.imul(word ^ (word >>> 16), factor);
  return product ^ (product >>> 15);
}
