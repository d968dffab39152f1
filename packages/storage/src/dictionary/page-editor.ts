import { PAGE_RANGE } from "../ids/columns.ts";
import type { Directory, Replacement } from "../indexes/directory.ts";
import type { Workshop } from "../indexes/index-editor.ts";
import { Slot } from "../indexes/slot.ts";
import { DEFAULT_PAGE_BYTES, decodePage, describePage, PageWriter } from "./page.ts";

/** Makes new versions of the directory of a row's dictionary pages. */
export class PageEditor {
  directory: Directory;
  private readonly shop: Workshop;

  constructor(directory: Directory, shop: Workshop) {
    this.directory = directory;
    this.shop = shop;
  }

  /** A page may repeat ids that are here already, as a copy from another generation does. */
  async add(pages: readonly Uint8Array[]): Promise<void> {
    // A view would keep its whole message alive.
    const added = pages.map((page) => unstored(new Uint8Array(page))).sort(byFirstId);
    let replacements: Replacement[] = [];
    let highest = -1;
    for (const slot of added) {
      if (slot.first[0] <= highest) {
        this.replace(replacements);
        replacements = [];
      }
      const from = this.directory.seek(slot.first, 1);
      const to = this.directory.seekAfter(slot.last, 1);
      const slots = from < to ? await this.repack([slot, ...this.slotsBetween(from, to)]) : [slot];
      replacements.push({ from, to, slots });
      highest = Math.max(highest, slots[slots.length - 1].last[0]);
    }
    this.replace(replacements);
  }

  /** Stores the pages that are only in memory. Those that small commits left partly filled are joined first. */
  async flush(): Promise<void> {
    const replacements: Replacement[] = [];
    await this.shop.values.writing(async (writer) => {
      for (const { from, to } of this.stretchesToFlush()) {
        const stretch = this.slotsBetween(from, to);
        const slots: Slot[] = [];
        for (const { first, last, size, page } of stretch.length > 1 ? await this.repack(stretch) : stretch) {
          slots.push(Slot.ofStored({ first, last, length: size, summary: [] }, await writer.add(page as Uint8Array)));
        }
        replacements.push({ from, to, slots });
        await this.shop.breathe();
      }
    });
    this.replace(replacements);
  }

  private replace(replacements: readonly Replacement[]): void {
    this.directory = this.directory.replace(replacements, this.shop.chunkSlots);
  }

  private slotsBetween(from: number, to: number): Slot[] {
    return Array.from({ length: to - from }, (_, at) => this.directory.slot(from + at));
  }

  private stretchesToFlush(): { from: number; to: number }[] {
    const stretches: { from: number; to: number }[] = [];
    for (const at of this.directory.pendingSlots()) {
      const joins = at > 0 && belongTogether(this.directory.slot(at - 1), this.directory.slot(at));
      const previous = stretches.at(-1);
      if (joins && previous?.to === at) previous.to++;
      else stretches.push({ from: joins ? at - 1 : at, to: at + 1 });
    }
    return stretches;
  }

  private async repack(slots: Slot[]): Promise<Slot[]> {
    const writer = new PageWriter();
    let nextId = 0;
    for (const bytes of await this.shop.reader.frames(slots.sort(byFirstId), "page")) {
      const { firstId, length, texts, offsets } = decodePage(bytes);
      for (let term = Math.max(nextId - firstId, 0); term < length; term++) {
        writer.add(firstId + term, texts, offsets[term], offsets[term + 1]);
      }
      nextId = Math.max(nextId, firstId + length);
    }
    return writer.finish().map(({ bytes }) => unstored(bytes));
  }
}

function unstored(page: Uint8Array): Slot {
  const { firstId, length } = describePage(page);
  return new Slot({ first: Float64Array.of(firstId), last: Float64Array.of(firstId + length - 1), size: length, page });
}

function byFirstId(left: Slot, right: Slot): number {
  return left.first[0] - right.first[0];
}

function belongTogether(before: Slot, after: Slot): boolean {
  const [id] = after.first;
  if (before.last[0] + 1 !== id || id % PAGE_RANGE === 0) return false;
  return textBytesOf(before) + textBytesOf(after) <= DEFAULT_PAGE_BYTES;
}

/** For a stored page this is a lower bound, which is enough to keep huge literals from being rewritten. */
function textBytesOf({ page, stored }: Slot): number {
  return page ? describePage(page).textBytes : (stored?.value.bytes ?? 0);
}
