import { randomUUID } from "node:crypto";
import { mkdirSync, openSync, unlinkSync } from "node:fs";
import { readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { scratchFailure } from "./scratch.ts";

const PREFIX = "tartan-scratch-";

/** Where one partitioner keeps what does not fit in memory. */
export class ScratchFolder {
  readonly #path: string;

  private constructor(path: string) {
    this.#path = path;
  }

  /** Removes what a crash left behind, and nothing else that is in the folder. */
  static async open(path: string): Promise<ScratchFolder> {
    mkdirSync(path, { recursive: true });
    for (const name of await readdir(path)) {
      if (name.startsWith(PREFIX)) await rm(join(path, name), { recursive: true, force: true });
    }
    return new ScratchFolder(path);
  }

  /** Opens a file that has no name, so that the system frees it however the process ends. */
  openFile(): number {
    const path = this.#freshPath();
    try {
      const descriptor = openSync(path, "wx+", 0o600);
      unlinkSync(path);
      return descriptor;
    } catch (error) {
      throw scratchFailure(error);
    }
  }

  /** Lends a folder, for files that another program must find by name. */
  async withFolder<T>(use: (path: string) => Promise<T>): Promise<T> {
    const path = this.#freshPath();
    mkdirSync(path, { mode: 0o700 });
    try {
      return await use(path);
    } finally {
      await rm(path, { recursive: true, force: true });
    }
  }

  #freshPath(): string {
    return join(this.#path, PREFIX + randomUUID());
  }
}
