import { TartanError } from "@tartan/runtime/errors";
import { ByteReader, ByteWriter } from "../blocks/bytes.ts";
import { LAYOUTS, STORED_NAMES, type StoredName } from "../blocks/layouts.ts";
import { type EncodedBlock, encodeOutlined, readEncoded, writeEncoded } from "../blocks/outline.ts";
import type { Slot, StoredBlock } from "../indexes/slot.ts";
import type { SlotReader } from "../indexes/slot-reader.ts";
import { FULL_WRITE_BYTES } from "../writes/write-format.ts";
import { readSegments, writeSegments } from "./checkpoint.ts";
import type { Content } from "./content.ts";
import type { ContentEditor } from "./content-editor.ts";

// A copy is a sequence of numbered chunks: a head, the blocks of each index in order, and an end.
const HEAD = 0xfe;
const END = 0xff;

export async function* exportContent(version: number, content: Content, reader: SlotReader): AsyncIterable<Uint8Array> {
  const out = new ByteWriter();
  let count = 0;
  const begin = (part: number): void => {
    out.begin("copy chunk").number(count++);
    out.byte(part);
  };
  begin(HEAD);
  out.number(version);
  writeSegments(out, content);
  yield out.seal();
  for (const [part, name] of STORED_NAMES.entries()) {
    for (const slots of inBatches(content.directories[name].chunks.flatMap((chunk) => chunk.slots))) {
      begin(part);
      if (name === "pages") for (const page of await reader.frames(slots, "page")) out.blob(page);
      else for (const block of await encodedBlocks(name, slots, reader)) writeEncoded(out, block);
      yield out.seal();
    }
  }
  begin(END);
  yield out.seal();
}

function* inBatches(slots: readonly Slot[]): Iterable<Slot[]> {
  for (let from = 0, to = 0; from < slots.length; from = to) {
    for (let bytes = 0; to < slots.length && bytes < FULL_WRITE_BYTES; to++) {
      const { stored, page, patch } = slots[to];
      // Encoding takes time, so a patched block counts by its decoded size.
      bytes += patch ? slots[to].size * 8 : (page?.length ?? stored?.value.bytes ?? 0) + 64;
    }
    yield slots.slice(from, to);
  }
}

async function encodedBlocks(name: StoredName, slots: readonly Slot[], reader: SlotReader): Promise<EncodedBlock[]> {
  const frames = await reader.frames(
    slots.filter(({ patch }) => !patch),
    "block",
  );
  const patched = await reader.load(slots.filter(({ patch }) => patch));
  let nextFrame = 0;
  let nextPatched = 0;
  return slots.map(({ patch, stored }) =>
    patch
      ? encodeOutlined(patched[nextPatched++], LAYOUTS[name])
      : { outline: stored as StoredBlock, bytes: frames[nextFrame++] },
  );
}

/** Feeds a copy to an editor, which `edit` makes from the empty content that the copy starts with. */
export async function importContent(
  chunks: AsyncIterable<Uint8Array>,
  edit: (empty: Content) => ContentEditor,
): Promise<{ version: number; editor: ContentEditor }> {
  let copy: { version: number; editor: ContentEditor } | undefined;
  let count = 0;
  let hasEnded = false;
  for await (const chunk of chunks) {
    const input = ByteReader.open(chunk, "copy chunk");
    if (input.number() !== count++) throw new TartanError("data-loss", `The copy lacks its chunk ${count - 1}.`);
    const part = input.byte();
    const name = STORED_NAMES[part];
    if (!copy) copy = { version: input.number(), editor: edit(readSegments(input)) };
    else if (part === END) hasEnded = true;
    else if (name === "pages") await copy.editor.apply({ kind: "pages", pages: readAll(input, () => input.blob()) });
    else await copy.editor.adopt(name, readAll(input, readEncoded));
  }
  if (!copy || !hasEnded) throw new TartanError("data-loss", "The copy ends early.");
  return copy;
}

function readAll<Item>(input: ByteReader, read: (input: ByteReader) => Item): Item[] {
  const items: Item[] = [];
  while (!input.isDone) items.push(read(input));
  return items;
}
