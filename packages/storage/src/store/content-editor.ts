import { TartanError } from "@tartan/runtime/errors";
import { decodeBlock } from "../blocks/codec.ts";
import { LAYOUTS, STORED_NAMES, type StoredName } from "../blocks/layouts.ts";
import type { EncodedBlock } from "../blocks/outline.ts";
import type { Block, ClearTarget, Direction, RunName } from "../contract.ts";
import { PageEditor } from "../dictionary/page-editor.ts";
import { DEFAULT_GRAPH } from "../ids/tags.ts";
import { Directory } from "../indexes/directory.ts";
import { IndexEditor, type Workshop } from "../indexes/index-editor.ts";
import { DELETE, INSERT } from "../indexes/patch.ts";
import { inWindows, StarEditor } from "../stars/star-editor.ts";
import { keepMarked, pickFields, sliceBlock } from "../tuples/block.ts";
import { ScratchBlock } from "../tuples/scratch.ts";
import { distinctTuples, sortTuples } from "../tuples/sort.ts";
import type { Step } from "../writes/write-format.ts";
import { storeChunks } from "./checkpoint.ts";
import { byName, type Content, DIRECTIONS, emptyContent } from "./content.ts";
import { type Effects, type LoggedName, noEffects } from "./log.ts";

type TupleName = Exclude<StoredName, "pages">;

const TUPLE_NAMES = STORED_NAMES.filter((name) => name !== "pages");
const QUAD_NAMES = TUPLE_NAMES.filter((name) => name !== "hashes" && name !== "occurrences");
/** A quad is in the delta of four indexes or five, and may bring along some stored tuples. */
const TUPLES_PER_CHANGE = 6;

/** Makes one version of a row's content from another, keeping all the indexes in step. */
export class ContentEditor {
  /** What the log needs to do the same again. Undefined once the work is more than the log can hold. */
  effects: Effects | undefined;
  private readonly shop: Workshop;
  private readonly limit: number;
  private readonly indexes: Record<TupleName, IndexEditor>;
  private readonly pages: PageEditor;
  private segments: Content["segments"];
  private unfolded: number;
  /** The quads that runs have brought to each order, and how many of those in SPOG name a graph. */
  private readonly loaded = { psog: 0, posg: 0, spog: 0, opsg: 0, gspo: 0, named: 0 };
  private room: Record<"decoded" | "placed", ScratchBlock> | undefined;

  /** With more than `limit` unfolded changes it writes blocks, so that memory stays bounded. */
  constructor({ directories, segments, unfolded }: Content, shop: Workshop, limit: number) {
    this.effects = noEffects();
    this.shop = shop;
    this.limit = limit;
    this.indexes = byName((name) => new IndexEditor(directories[name], LAYOUTS[name], shop));
    this.pages = new PageEditor(directories.pages, shop);
    this.segments = segments;
    this.unfolded = unfolded;
  }

  content(): Content {
    const directories = byName((name) => (name === "pages" ? this.pages : this.indexes[name]).directory);
    return { directories, segments: this.segments, unfolded: this.unfolded };
  }

  async apply(step: Step): Promise<void> {
    if (step.kind === "inserts" || step.kind === "deletes" || step.kind === "clear") this.requireWholeLoad();
    if (step.kind === "run") await this.ingest(step.name, step.blocks);
    else if (step.kind === "clear") await this.clear(step.target);
    else if (step.kind === "fold") await this.fold();
    else if (step.kind === "pages") await this.addPages(step.pages);
    else if (step.kind === "hashes" || step.kind === "occurrences") await this.change(step.kind, step.tuples, INSERT);
    else await this.change("psog", pickFields(step.tuples, [1, 0, 2, 3]), step.kind === "inserts" ? INSERT : DELETE);
    await this.relieve();
  }

  /** Does again what the log recorded, which needs no check of what is there. */
  async replay({ changes, pages }: Effects): Promise<void> {
    for (const { name, tuples } of changes) {
      await this.indexes[name].patch(tuples);
      await this.follow(name, tuples);
    }
    await this.addPages(pages);
  }

  /** Adds blocks to one index as they are, with no regard for the others. */
  async adopt(name: TupleName, blocks: readonly EncodedBlock[]): Promise<void> {
    this.effects = undefined;
    await this.indexes[name].adopt(blocks);
  }

  /** Moves unsettled stars and writes the whole delta as blocks. Gives the content for a checkpoint. */
  async fold(): Promise<Content> {
    this.effects = undefined;
    this.unfolded = 0;
    for (const direction of DIRECTIONS) await this.starEditor(direction).settle(() => this.relieve());
    await this.flush();
    const content = await storeChunks(this.content(), this.shop);
    for (const name of TUPLE_NAMES) this.indexes[name].directory = content.directories[name];
    this.pages.directory = content.directories.pages;
    return content;
  }

  /** The indexes disagree until the last run of a load, and a change in between would be checked against one alone. */
  private requireWholeLoad(): void {
    const { psog, posg, spog, opsg, gspo, named } = this.loaded;
    if (psog === spog && posg === spog && opsg === spog && gspo === named) return;
    throw new TartanError("internal", "A quad cannot be changed between the runs of a load.");
  }

  private async change(name: LoggedName, tuples: Block, sign: number): Promise<void> {
    await this.follow(name, await this.indexes[name].change(distinctTuples(sortTuples(tuples)), sign));
  }

  /** Records changes that one index has taken, and passes those to quads on to the other orders. */
  private async follow(name: LoggedName, changes: Block): Promise<void> {
    if (changes.length === 0) return;
    this.effects?.changes.push({ name, tuples: changes });
    this.unfolded += name === "psog" ? changes.length : changes.length / 4;
    if (name !== "psog") return;
    // Each order is one stable sort away from the one before.
    const spog = sortTuples(pickFields(changes, [1, 0, 2, 3, 4]), 1);
    await this.starEditor("forward").patch(spog);
    await this.shop.breathe();
    const opsg = sortTuples(pickFields(changes, [2, 0, 1, 3, 4]), 1);
    await this.starEditor("backward").patch(opsg);
    await this.shop.breathe();
    await this.indexes.posg.patch(sortTuples(pickFields(opsg, [1, 0, 2, 3, 4]), 1));
    const named = keepMarked(spog, marksOfDefaultGraph(spog), 0);
    if (named.length > 0) await this.indexes.gspo.patch(sortTuples(pickFields(named, [3, 0, 1, 2, 4]), 1));
  }

  private async addPages(pages: readonly Uint8Array[]): Promise<void> {
    const before = this.pages.directory.pending;
    await this.pages.add(pages);
    this.unfolded += this.pages.directory.pending - before;
    for (const page of pages) this.effects?.pages.push(page);
  }

  private async ingest(name: RunName, blocks: readonly EncodedBlock[]): Promise<void> {
    const length = blocks.reduce((sum, { outline }) => sum + outline.length, 0);
    if (name !== "hashes" && name !== "occurrences") this.loaded[name] += length;
    if (name !== "spog" && name !== "opsg") return this.adopt(name, blocks);
    this.effects = undefined;
    const direction = name === "spog" ? "forward" : "backward";
    this.room ??= { decoded: new ScratchBlock(4), placed: new ScratchBlock(5) };
    const decoded = this.room.decoded.take(length);
    let at = 0;
    for (const { outline, bytes } of blocks) {
      decodeBlock(bytes, sliceBlock(decoded, at, at + outline.length));
      at += outline.length;
      await this.shop.breathe();
    }
    if (name === "spog") {
      const graphs = decoded.fields[3];
      for (let tuple = 0; tuple < length; tuple++) if (graphs[tuple] !== DEFAULT_GRAPH) this.loaded.named++;
    }
    await this.starEditor(direction).load(decoded, this.room.placed.take(at));
  }

  private async clear(target: ClearTarget): Promise<void> {
    const { psog, gspo } = this.indexes;
    const named = gspo.directory.size;
    const inDefault = psog.directory.size - named;
    if (target === DEFAULT_GRAPH ? inDefault === 0 : target !== "all" && named === 0) return;
    if (target === "all" || (target === DEFAULT_GRAPH && named === 0) || (target === "named" && inDefault === 0)) {
      this.effects = undefined;
      for (const name of QUAD_NAMES) this.indexes[name].directory = Directory.EMPTY;
      this.segments = emptyContent().segments;
      return;
    }
    const source = target === DEFAULT_GRAPH ? psog.view().scan() : gspo.view().scan(target === "named" ? [] : [target]);
    for await (const tuples of inWindows(source, this.shop.blockSize)) {
      const quads =
        target === DEFAULT_GRAPH
          ? keepMarked(tuples, marksOfDefaultGraph(tuples), 1)
          : pickFields(tuples, [2, 1, 3, 0]);
      await this.change("psog", quads, DELETE);
      await this.relieve();
    }
  }

  private async relieve(): Promise<void> {
    await this.shop.breathe();
    let pending = 0;
    for (const name of TUPLE_NAMES) pending += this.indexes[name].directory.pending;
    if (this.unfolded <= this.limit && pending <= this.limit * TUPLES_PER_CHANGE) return;
    this.effects = undefined;
    this.unfolded = 0;
    await this.flush();
  }

  private async flush(): Promise<void> {
    for (const name of TUPLE_NAMES) await this.indexes[name].flush("all");
    await this.pages.flush();
  }

  private starEditor(direction: Direction): StarEditor {
    const { indexes } = this;
    return new StarEditor(
      {
        stars: indexes[`${direction}Stars`],
        nodes: indexes[`${direction}Nodes`],
        unsettled: indexes[`${direction}Unsettled`],
      },
      this.segments[direction],
      this.shop.blockSize,
    );
  }
}

/** For tuples whose fourth field is the graph. */
function marksOfDefaultGraph({ fields, length }: Block): Uint8Array {
  const marks = new Uint8Array(length);
  for (let at = 0; at < length; at++) if (fields[3][at] === DEFAULT_GRAPH) marks[at] = 1;
  return marks;
}
