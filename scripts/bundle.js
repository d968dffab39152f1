import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

// Bundled CommonJS libraries expect these, and an ES module has none of them.
const COMMONJS_GLOBALS = `import { createRequire as __createRequire } from "node:module";
import { fileURLToPath as __fileURLToPath } from "node:url";
const require = __createRequire(import.meta.url);
const __dirname = __fileURLToPath(new URL(".", import.meta.url));`;

/** The esbuild options of everything that runs on Node. */
export const NODE_BUNDLE = {
  absWorkingDir: root,
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  banner: { js: COMMONJS_GLOBALS },
  logLevel: "warning",
};
