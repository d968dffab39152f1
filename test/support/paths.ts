import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
export const TARTAN = join(CHECKOUT, "dist/tartan.js");
/** Outside data that some tests and the benchmark use when it is there. */
export const SHARED = resolve(CHECKOUT, process.env.TARTAN_SHARED ?? "../shared");
/** Names the file in which suites without their data sign in. */
export const LEFT_OUT_VARIABLE = "TARTAN_TEST_LEFT_OUT";

/** Removed when the run ends. */
export function temporaryFolder(): string {
  return mkdtempSync(join(tmpdir(), "test-"));
}
