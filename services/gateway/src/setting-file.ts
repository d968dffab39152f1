import { readFileSync } from "node:fs";
import { TartanError } from "@tartan/runtime";

/** The message leaves the path out, since a secret may have been given in its place. */
export function readSettingFile(path: string, flag: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new TartanError("invalid-argument", `cannot read the file that ${flag} names (${code})`);
  }
}
