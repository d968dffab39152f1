import { homedir } from "node:os";
import { join } from "node:path";
import { CHECKOUT } from "../../support/paths.ts";

/** What takes long to build, and the disks of a running cluster. */
export const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "tartan-e2e");
/** The programs of the cluster, under their usual names. */
export const BIN = join(CACHE, "bin");
/** The logs of the last run. */
export const LOGS = join(CHECKOUT, ".data/e2e");
