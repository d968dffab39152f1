import { ByteReader, ByteWriter } from "../blocks/bytes.ts";
import { STORED_NAMES } from "../blocks/layouts.ts";
import { readOutline, writeOutline } from "../blocks/outline.ts";
import type { StoredValue, StoredValues } from "../disk/stored-values.ts";
import { Chunk, Directory } from "../indexes/directory.ts";
import type { Workshop } from "../indexes/index-editor.ts";
import { Slot, type StoredBlock } from "../indexes/slot.ts";
import { type Content, DIRECTIONS, emptyContent, reachOf } from "./content.ts";

/** Writes the chunks of a folded content that are not on disk yet, which are those that have changed. */
export async function storeChunks(content: Content, shop: Workshop): Promise<Content> {
  const out = new ByteWriter();
  const directories = { ...content.directories };
  await shop.values.writing(async (writer) => {
    for (const name of STORED_NAMES) {
      const chunks = [...directories[name].chunks];
      for (const [at, { slots, value }] of chunks.entries()) {
        if (value) continue;
        out.begin("directory chunk");
        for (const slot of slots) {
          const block = slot.stored as StoredBlock;
          writeValue(out, block.value);
          writeOutline(out, block);
        }
        chunks[at] = new Chunk(slots, await writer.add(out.seal()));
        await shop.breathe();
      }
      directories[name] = new Directory(chunks);
    }
  });
  return { ...content, directories };
}

/**
 * A checkpoint names the chunks of a folded content, and every other value that is on disk. With the values from
 * its `nextId` on, those are all the orphans that a crash can leave.
 */
export function encodeCheckpoint(version: number, content: Content, values: StoredValues): Uint8Array {
  const out = new ByteWriter().begin("checkpoint");
  out.number(version);
  out.number(values.nextId);
  writeSegments(out, content);
  writeValues(out, values.unreached(reachOf([content])));
  for (const name of STORED_NAMES) {
    writeValues(
      out,
      content.directories[name].chunks.map(({ value }) => value as StoredValue),
    );
  }
  return out.seal();
}

export async function readCheckpoint(
  bytes: Uint8Array,
  values: StoredValues,
): Promise<{ version: number; content: Content }> {
  const input = ByteReader.open(bytes, "checkpoint");
  const version = input.number();
  values.nextId = Math.max(values.nextId, input.number());
  const content = readSegments(input);
  readValues(input, values);
  const directories = { ...content.directories };
  for (const name of STORED_NAMES) {
    const stored = readValues(input, values);
    const frames = stored.length > 0 ? await values.read(stored) : [];
    directories[name] = new Directory(frames.map((frame, at) => new Chunk(readSlots(frame, values), stored[at])));
  }
  return { version, content: { ...content, directories } };
}

export function writeSegments(out: ByteWriter, { segments }: Content): void {
  for (const direction of DIRECTIONS) {
    const sets = segments[direction].sets.slice(1);
    out.number(sets.length);
    for (const set of sets) out.numbers(set);
  }
}

/** An empty content with the segments that were written. */
export function readSegments(input: ByteReader): Content {
  const content = emptyContent();
  for (const direction of DIRECTIONS) {
    for (let left = input.number(); left > 0; left--) content.segments[direction].add(input.numbers());
  }
  return content;
}

export function readSlots(frame: Uint8Array, values: Pick<StoredValues, "know">): Slot[] {
  const input = ByteReader.open(frame, "directory chunk");
  const slots: Slot[] = [];
  while (!input.isDone) {
    const value = readValue(input, values);
    slots.push(Slot.ofStored(readOutline(input), value));
  }
  return slots;
}

function writeValue(out: ByteWriter, { id, bytes }: StoredValue): void {
  out.number(id);
  out.number(bytes);
}

function readValue(input: ByteReader, values: Pick<StoredValues, "know">): StoredValue {
  return values.know(input.number(), input.number());
}

function writeValues(out: ByteWriter, list: readonly StoredValue[]): void {
  out.number(list.length);
  for (const value of list) writeValue(out, value);
}

function readValues(input: ByteReader, values: StoredValues): StoredValue[] {
  return Array.from({ length: input.number() }, () => readValue(input, values));
}
