import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CHECKOUT, LEFT_OUT_VARIABLE } from "./paths.ts";

export function setup(): () => void {
  // Workers and child processes run from dist/, so it has to match the sources under test.
  execFileSync(process.execPath, [join(CHECKOUT, "scripts/build.js")], { stdio: "inherit" });

  // Every temporary folder of the run is made inside one, so even a test that crashes leaves none.
  const run = mkdtempSync(join(tmpdir(), "tartan-"));
  const leftOut = join(run, "left-out");
  writeFileSync(leftOut, "");
  process.env[LEFT_OUT_VARIABLE] = leftOut;
  process.env.TMPDIR = join(run, "t");
  mkdirSync(process.env.TMPDIR);

  return () => {
    const suites = readFileSync(leftOut, "utf8");
    if (suites) console.warn(`Left out:\n${suites}`);
    rmSync(run, { recursive: true, force: true, maxRetries: 3 });
  };
}
