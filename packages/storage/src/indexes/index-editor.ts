import { BlockCutter, endOfBlock, smallestBlock } from "../blocks/block-cutter.ts";
import { decodeBlock } from "../blocks/codec.ts";
import type { Layout } from "../blocks/layouts.ts";
import { type EncodedBlock, encodeOutlined, type Outline } from "../blocks/outline.ts";
import type { Block } from "../contract.ts";
import type { StoredValues } from "../disk/stored-values.ts";
import { concatBlocks, copyBlock, keepMarked, keyAt, sliceBlock } from "../tuples/block.ts";

import { compareKeys, gallop, lowerBound } from "../tuples/search.ts";
import type { Directory, Replacement } from "./directory.ts";
import { IndexReader } from "./index-reader.ts";
import { INSERT, Patch, signed } from "./patch.ts";
import { Slot } from "./slot.ts";
import type { SlotReader } from "./slot-reader.ts";

const SLOTS_PER_READ = 16;

/** What editing needs from its store. */
export interface Workshop {
  readonly values: StoredValues;
  readonly reader: SlotReader;
  readonly blockSize: number;
  readonly chunkSlots: number;
  /** Yields to the event loop when that is due, and throws if the work has been given up. */
  breathe(): Promise<void>;
}

/** Whether some tuples may be in the index already. */
type Presence = "absent" | "unknown";

interface IncomingBlock extends Omit<Outline, "summary"> {
  encoded(): EncodedBlock;
  tuples(): Block;
}

/** Makes new versions of one index. Nothing that an older version reaches is changed. */
export class IndexEditor {
  directory: Directory;
  private readonly layout: Layout;
  private readonly shop: Workshop;
  /** Patches are kept this short, so that adding to one is cheap and no slot grows without bound. */
  private readonly longestPatch: number;

  constructor(directory: Directory, layout: Layout, shop: Workshop) {
    this.directory = directory;
    this.layout = layout;
    this.shop = shop;
    this.longestPatch = Math.max(2, shop.blockSize >> 2);
  }

  /** A view of the present version. */
  view(): IndexReader {
    return new IndexReader(this.directory, this.shop.reader);
  }

  /** Inserts or deletes sorted, distinct tuples, and gives the changes that took effect. */
  async change(tuples: Block, sign: number): Promise<Block> {
    const changes = signed(keepMarked(tuples, await this.view().holds(tuples), sign === INSERT ? 0 : 1), sign);
    await this.patch(changes);
    return changes;
  }

  /** Adds sorted changes to the delta. Each must take effect: no insert is there already, and every delete is. */
  async patch(changes: Block): Promise<void> {
    if (changes.length === 0) return;
    const { directory } = this;
    if (directory.count === 0) return this.replace([{ from: 0, to: 0, slots: this.inMemory(changes) }]);
    const replacements: Replacement[] = [];
    for (let from = 0; from < changes.length; ) {
      const nearest = Math.min(
        directory.seek(keyAt(changes, from, this.layout.width), this.layout.width),
        directory.count - 1,
      );
      const at = this.startOfShare(nearest, changes, from) > from ? nearest - 1 : nearest;
      const to = this.startOfShare(at + 1, changes, from);
      const slot = directory.slot(at);
      // A view would keep all the changes alive.
      const patched = this.patched(slot, copyBlock(changes, from, to));
      const isLong = patched && patched.pending > this.longestPatch;
      replacements.push({ from: at, to: at + 1, slots: isLong ? await this.split(patched) : patched ? [patched] : [] });
      if (slot.patch) this.shop.reader.cache.remove(slot);
      from = to;
      if (replacements.length % SLOTS_PER_READ === 0) await this.shop.breathe();
    }
    this.replace(replacements);
  }

  /** Adds the sorted blocks of a run. Those that overlap nothing are stored as they are; the rest join the delta. */
  adopt(blocks: readonly EncodedBlock[]): Promise<void> {
    return this.insertBlocks(
      blocks.map((block) => ({ ...block.outline, encoded: () => block, tuples: () => decodeBlock(block.bytes) })),
      "unknown",
    );
  }

  /** The same for sorted, distinct tuples. It keeps no view of them. */
  load(tuples: Block, presence: Presence): Promise<void> {
    const { layout, shop } = this;
    const blocks: IncomingBlock[] = [];
    for (let from = 0; from < tuples.length; ) {
      // A block that spanned two groups would be in the way of the later tuples of the first.
      const [groups] = tuples.fields;
      const end = layout.isGrouped ? gallop(groups, from, tuples.length, groups[from] + 1) : tuples.length;
      const block = sliceBlock(tuples, from, endOfBlock(sliceBlock(tuples, 0, end), from, layout, shop.blockSize));
      const { length } = block;
      const [first, last] = [keyAt(block, 0, layout.width), keyAt(block, length - 1, layout.width)];
      blocks.push({ length, first, last, encoded: () => encodeOutlined(block, layout), tuples: () => block });
      from += length;
    }
    return this.insertBlocks(blocks, presence);
  }

  /** Writes the delta out as blocks: all of it, or only the slots that need no stored block rewritten. */
  async flush(scope: "all" | "unstored"): Promise<void> {
    const { directory, layout, shop } = this;
    const stretches = this.stretchesToFlush(scope);
    if (stretches.length === 0) return;
    const replacements: Replacement[] = [];
    const cutter = new BlockCutter(layout, shop.blockSize);
    await shop.values.writing(async (writer) => {
      for (const { from, to } of stretches) {
        const slots: Slot[] = [];
        const store = async (blocks: Iterable<Block>): Promise<void> => {
          for (const block of blocks) {
            const { outline, bytes } = encodeOutlined(block, layout);
            slots.push(Slot.ofStored(outline, await writer.add(bytes)));
            await shop.breathe();
          }
        };
        for (let at = from; at < to; at += SLOTS_PER_READ) {
          const sources = Array.from({ length: Math.min(SLOTS_PER_READ, to - at) }, (_, n) => directory.slot(at + n));
          for (const tuples of await shop.reader.load(sources)) await store(cutter.add(tuples));
          for (const slot of sources) if (slot.patch) shop.reader.cache.remove(slot);
        }
        await store(cutter.finish());
        replacements.push({ from, to, slots });
      }
    });
    this.replace(replacements);
  }

  private async insertBlocks(blocks: readonly IncomingBlock[], presence: Presence): Promise<void> {
    const { directory, layout, shop } = this;
    const replacements: Replacement[] = [];
    const overlapping: Block[] = [];
    await shop.values.writing(async (writer) => {
      for (const block of blocks) {
        const at = directory.seek(block.first, layout.width);
        const fits = at === directory.count || compareKeys(block.last, directory.slot(at).first, layout.width) < 0;
        if (fits && block.length >= smallestBlock(shop.blockSize)) {
          const { outline, bytes } = block.encoded();
          replacements.push({ from: at, to: at, slots: [Slot.ofStored(outline, await writer.add(bytes))] });
        } else overlapping.push(block.tuples());
        await shop.breathe();
      }
    });
    this.replace(replacements);
    if (overlapping.length === 0) return;
    const tuples = concatBlocks(overlapping);
    await (presence === "absent" ? this.patch(signed(tuples, INSERT)) : this.change(tuples, INSERT));
    // Short patches wait, since later parts of the load are likely to touch the same blocks.
    await this.flush("unstored");
  }

  private replace(replacements: readonly Replacement[]): void {
    this.directory = this.directory.replace(replacements, this.shop.chunkSlots);
  }

  /** Where the changes for slot `at` begin. The gap before it goes to the slot that has the same first field. */
  private startOfShare(at: number, changes: Block, from: number): number {
    if (at === 0) return from;
    if (at === this.directory.count) return changes.length;
    const { first } = this.directory.slot(at);
    const startsGroup = this.directory.slot(at - 1).last[0] !== first[0];
    return lowerBound(changes, first, startsGroup ? 1 : this.layout.width, from);
  }

  /** Undefined if nothing is left. */
  private patched(slot: Slot, changes: Block): Slot | undefined {
    const { width } = this.layout;
    const signs = changes.fields[width];
    let size = slot.size;
    for (let at = 0; at < signs.length; at++) size += signs[at] === INSERT ? 1 : -1;
    if (size === 0) return undefined;
    const first = keyAt(changes, 0, width);
    const last = keyAt(changes, changes.length - 1, width);
    return new Slot({
      first: compareKeys(slot.first, first, width) < 0 ? slot.first : first,
      last: compareKeys(slot.last, last, width) > 0 ? slot.last : last,
      size,
      base: slot.patch ? slot.base : slot,
      patch: slot.patch?.with(changes) ?? new Patch(changes),
    });
  }

  /** Turns a slot with a long patch into slots with short ones. A block that was only appended to stays as it is. */
  private async split(slot: Slot): Promise<Slot[]> {
    const { base } = slot;
    const patch = (slot.patch as Patch).changes();
    if (!base) return this.inMemory(patch);
    const { width } = this.layout;
    const isAppended = patch.length === 0 || compareKeys(base.last, keyAt(patch, 0, width), width) < 0;
    if (base.size >= this.longestPatch && isAppended) {
      return [base, ...this.inMemory(patch)];
    }
    const tuples = await this.shop.reader.read(slot);
    this.shop.reader.cache.remove(slot);
    return this.inMemory(signed(tuples, INSERT));
  }

  private inMemory(inserts: Block): Slot[] {
    const { width } = this.layout;
    const parts = Math.ceil(inserts.length / this.longestPatch);
    return Array.from({ length: parts }, (_, part) => {
      const [from, to] = [part, part + 1].map((end) => Math.floor((end * inserts.length) / parts));
      const [first, last] = [keyAt(inserts, from, width), keyAt(inserts, to - 1, width)];
      return new Slot({ first, last, size: to - from, patch: new Patch(sliceBlock(inserts, from, to)) });
    });
  }

  /** Runs of neighbouring slots that are rewritten together, with any sliver next to them. */
  private stretchesToFlush(scope: "all" | "unstored"): { from: number; to: number }[] {
    const { directory } = this;
    const smallest = smallestBlock(this.shop.blockSize);
    const stretches: { from: number; to: number }[] = [];
    for (const at of directory.pendingSlots()) {
      const slot = directory.slot(at);
      if (scope === "unstored" && slot.base) continue;
      const joins = (other: number): boolean =>
        other >= 0 && other < directory.count && Math.min(slot.size, directory.slot(other).size) < smallest;
      const from = joins(at - 1) ? at - 1 : at;
      const to = joins(at + 1) ? at + 2 : at + 1;
      const previous = stretches.at(-1);
      if (previous && previous.to >= from) previous.to = Math.max(previous.to, to);
      else stretches.push({ from, to });
    }
    return stretches;
  }
}
