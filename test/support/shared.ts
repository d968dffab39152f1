import { appendFileSync, existsSync } from "node:fs";
import { resolve } from "node:path";
import { describe, test } from "vitest";
import { LEFT_OUT_VARIABLE, SHARED } from "./paths.ts";

/**
 * Declares a suite that needs a folder of outside data: `path` under TARTAN_SHARED, by default
 * `../shared`. Without the folder the suite is left out, and named at the end of the run.
 */
export function describeWithShared(name: string, path: string, suite: (folder: string) => void | Promise<void>): void {
  const folder = resolve(SHARED, path);
  if (existsSync(folder)) {
    describe(name, () => suite(folder));
    return;
  }
  appendFileSync(process.env[LEFT_OUT_VARIABLE] as string, `  ${name}: no ${folder}\n`);
  test(name, ({ skip }) => skip(`there is no ${folder}`));
}
