import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** Workers and child processes run from dist/, so it has to match the sources under test. */
export function setup(): void {
  execFileSync(process.execPath, [fileURLToPath(new URL("../../scripts/build.js", import.meta.url))], {
    stdio: "inherit",
  });
}
