// Bundles a program of test/ and runs it. Usage: node scripts/run-typescript.js bench|e2e [ARGUMENT...]
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { NODE_BUNDLE, root } from "./bundle.js";

const [name] = process.argv.splice(2, 1);
// Two levels down, like test/support, whose code finds the checkout from its own place.
const outfile = join(root, `.bench/bin/${name}.js`);

await build({ ...NODE_BUNDLE, entryPoints: [`test/${name}/main.ts`], outfile });
await import(pathToFileURL(outfile).href);
