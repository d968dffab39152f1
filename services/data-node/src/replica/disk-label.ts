import { randomUUID } from "node:crypto";
import { readdir } from "node:fs/promises";
import { basename, join } from "node:path";
import { TartanError } from "@tartan/runtime";
import { KeyValue } from "@tartan/storage";

const FORMAT = 1;
const KEY = "label";
const STORE_FOLDER = /^generation-\d+-[0-9a-f]+$/;

interface Label {
  readonly format: number;
  readonly column: number;
  /** These three are set when the row first meets a catalog. */
  readonly disk: string;
  readonly row?: number;
  readonly storeId?: string;
  /** The folder of each generation. Any other is a leftover. */
  readonly folders: Readonly<Record<number, string>>;
}

/** Says whose data a row's directory holds, and keeps other processes out of it. */
export class DiskLabel {
  private readonly directory: string;
  private readonly file: KeyValue;
  private label: Label;

  static async open(directory: string, column: number): Promise<DiskLabel> {
    const file = await KeyValue.open(join(directory, KEY));
    try {
      const saved = await file.get(KEY);
      const label: Label = saved ? JSON.parse(saved.toString()) : { format: FORMAT, disk: "", column, folders: {} };
      const opened = new DiskLabel(directory, file, label);
      if (label.format !== FORMAT) {
        throw opened.refusal(
          `has format ${label.format}, and this Tartan reads only format ${FORMAT}: use a newer Tartan`,
        );
      }
      if (label.column !== column) throw opened.refusal(`holds column ${label.column}, not column ${column}`);
      if (!saved && (await opened.leftovers()).length > 0) {
        throw opened.refusal("holds data but no label, so it cannot be trusted: give the row an empty folder");
      }
      return opened;
    } catch (error) {
      await file.close();
      throw error;
    }
  }

  private constructor(directory: string, file: KeyValue, label: Label) {
    this.directory = directory;
    this.file = file;
    this.label = label;
  }

  get disk(): string {
    return this.label.disk;
  }

  get generations(): number[] {
    return Object.keys(this.label.folders).map(Number);
  }

  folderOf(generation: number): string {
    return join(this.directory, this.label.folders[generation]);
  }

  /** A name for a folder that counts as a leftover until `assign` is called. */
  newFolder(generation: number): string {
    return join(this.directory, `generation-${generation}-${randomUUID().slice(0, 8)}`);
  }

  async leftovers(): Promise<string[]> {
    const used = Object.values(this.label.folders);
    const names = (await readdir(this.directory)).filter((name) => STORE_FOLDER.test(name) && !used.includes(name));
    return names.map((name) => join(this.directory, name));
  }

  /** Ties the disk to a store, for good. One that was another row's may be a clone of it, so it gets an id of its own. */
  async claim(storeId: string, row: number): Promise<void> {
    const { label } = this;
    if ((label.storeId ?? storeId) !== storeId) {
      throw this.refusal(
        `belongs to store ${label.storeId}, and the catalog is that of store ${storeId}: ` +
          "use the right catalog, or give the row an empty folder",
      );
    }
    if (label.storeId === storeId && label.row === row) return;
    await this.save({ ...label, storeId, row, disk: randomUUID() });
  }

  /** Atomically makes a folder, or none, the one of a generation. One call at a time. */
  assign(generation: number, folder: string | undefined): Promise<void> {
    const { [generation]: _, ...others } = this.label.folders;
    return this.save({ ...this.label, folders: folder ? { ...others, [generation]: basename(folder) } : others });
  }

  close(): Promise<void> {
    return this.file.close();
  }

  private async save(label: Label): Promise<void> {
    await this.file.write([{ key: KEY, value: Buffer.from(JSON.stringify(label)) }], { sync: true });
    this.label = label;
  }

  private refusal(problem: string): TartanError {
    return new TartanError("failed-precondition", `${this.directory} ${problem}`);
  }
}
