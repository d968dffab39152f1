// Bundles test/bench and runs it with this script's arguments.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { NODE_BUNDLE, root } from "./bundle.js";

// Two levels down, like test/support, whose code finds the checkout from its own place.
const outfile = join(root, ".bench/bin/bench.js");

await build({ ...NODE_BUNDLE, entryPoints: ["test/bench/main.ts"], outfile });
await import(pathToFileURL(outfile).href);
