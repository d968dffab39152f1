import { readdir, realpath, stat } from "node:fs/promises";
import { join } from "node:path";

export interface FolderEntry {
  /** From the folder that was named. */
  readonly path: string;
  /** Why it is not to be read, if it is not. */
  readonly objection?: string;
}

/** The files in a folder and in those below it, by name. Links are followed, but never into a folder a second time. */
export async function* entriesOf(root: string, folder = "", seen = new Set<string>()): AsyncGenerator<FolderEntry> {
  const place = await realpath(join(root, folder));
  if (seen.has(place)) return;
  seen.add(place);
  for (const name of (await readdir(place)).sort()) {
    const path = join(folder, name);
    const found = await stat(join(root, path)).catch((caught: NodeJS.ErrnoException) =>
      caught.code === "ENOENT" || caught.code === "ELOOP" ? undefined : Promise.reject(caught),
    );
    if (name.startsWith(".")) yield { path, objection: "it is hidden" };
    else if (found?.isDirectory()) yield* entriesOf(root, path, seen);
    else yield found?.isFile() ? { path } : { path, objection: "it is a broken link, a pipe or a device" };
  }
}
