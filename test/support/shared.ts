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
  describeUnless(existsSync(folder) ? undefined : `there is no ${folder} (see TARTAN_SHARED)`, name, () =>
    suite(folder),
  );
}

/** Declares a suite that this machine may be unable to run. If so it is left out, and named at the end of the run. */
export function describeUnless(obstacle: string | undefined, name: string, suite: () => void | Promise<void>): void {
  if (!obstacle) {
    describe(name, suite);
    return;
  }
  appendFileSync(process.env[LEFT_OUT_VARIABLE] as string, `  ${name}: ${obstacle}\n`);
  test(name, ({ skip }) => skip(obstacle));
}
