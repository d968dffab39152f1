// Builds the SDK into dist/client/: what `import "tartan"` gives, and a package by itself.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { NODE_BUNDLE, root } from "./bundle.js";

const SOURCE = "packages/client/src";
const target = join(root, "dist/client");

function emitDeclarations(folder) {
  const settings = ["--ignoreConfig", "--strict", "--skipLibCheck", "--allowImportingTsExtensions"];
  const platform = ["--module", "nodenext", "--target", "es2023", "--types", "node"];
  const output = ["--declaration", "--emitDeclarationOnly", "--rootDir", ".", "--outDir", folder];
  const tsc = join(root, "node_modules/.bin/tsc");
  execFileSync(tsc, [...settings, ...platform, ...output, `${SOURCE}/index.ts`], {
    cwd: root,
    stdio: ["ignore", 2, 2],
  });
}

/** Keeps only the declarations that the index leads to. The others speak of the workspace's own packages. */
function keepPublic(folder) {
  const modules = new Set(["index"]);
  for (const name of modules) {
    const text = readFileSync(join(folder, SOURCE, `${name}.d.ts`), "utf8");
    const relinked = text.replace(/"\.\/([\w-]+)\.ts"/g, (_, imported) => {
      modules.add(imported);
      return `"./${imported}.js"`;
    });
    writeFileSync(join(target, `${name}.d.ts`), relinked);
  }
}

function writeManifest() {
  const { version, license, engines, dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const manifest = {
    name: "@tartan/client",
    version,
    description: "The client of the Tartan SPARQL database",
    license,
    type: "module",
    engines,
    types: "./index.d.ts",
    exports: { ".": { types: "./index.d.ts", default: "./index.js" } },
    dependencies: { "@rdfjs/types": dependencies["@rdfjs/types"] },
  };
  writeFileSync(join(target, "package.json"), `${JSON.stringify(manifest, undefined, 2)}\n`);
  copyFileSync(join(root, "LICENSE"), join(target, "LICENSE"));
}

rmSync(target, { recursive: true, force: true });
await build({ ...NODE_BUNDLE, entryPoints: [`${SOURCE}/index.ts`], outdir: target });
const declarations = mkdtempSync(join(tmpdir(), "tartan-types-"));
try {
  emitDeclarations(declarations);
  keepPublic(declarations);
} finally {
  rmSync(declarations, { recursive: true });
}
writeManifest();
