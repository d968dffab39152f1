// Bundles the `tartan` command, every worker and the workbench into dist/.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { NODE_BUNDLE, root } from "./bundle.js";

const dist = join(root, "dist");

function workers() {
  return ["packages", "services"]
    .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name, "src")))
    .filter((source) => existsSync(source))
    .flatMap((source) => readdirSync(source, { recursive: true }).map((file) => join(source, file)))
    .filter((file) => file.endsWith(".worker.ts"));
}

// Files that have not changed are left alone, so a build does not disturb a server that runs from dist/.
function publish(files) {
  mkdirSync(join(dist, "workbench"), { recursive: true });
  for (const { path, contents } of files) {
    if (!existsSync(path) || !readFileSync(path).equals(contents)) writeFileSync(path, contents, { mode: 0o755 });
  }
  const current = new Set(files.map(({ path }) => basename(path)));
  for (const name of readdirSync(dist)) {
    if (/\.js(\.map)?$/.test(name) && !current.has(name)) rmSync(join(dist, name));
  }
}

const command = build({
  ...NODE_BUNDLE,
  entryPoints: [
    { in: "packages/cli/src/main.ts", out: "tartan" },
    ...workers().map((file) => ({ in: file, out: basename(file, ".ts") })),
  ],
  outdir: dist,
  // Each `import()` becomes a file of its own, so a command loads only what it runs.
  splitting: true,
  // These load files that lie beside their code.
  external: ["rocksdb", "etcd3", "@grpc/reflection", "grpc-health-check"],
  write: false,
});
const workbench = build({
  absWorkingDir: join(root, "packages/workbench"),
  entryPoints: ["src/main.ts", "static/index.html", "static/style.css", "static/icon.svg"],
  entryNames: "[name]",
  outdir: join(dist, "workbench"),
  loader: { ".html": "copy", ".svg": "copy" },
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2023",
  logLevel: "warning",
  write: false,
});
publish((await Promise.all([command, workbench])).flatMap(({ outputFiles }) => outputFiles));
