// Compiles the AssemblyScript kernels into modules that are checked in. With --check it only compares.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";
import { root } from "./bundle.js";

const KERNELS = [
  {
    name: "CODEC_KERNEL",
    source: "packages/storage/assembly/codec.ts",
    target: "packages/storage/src/gen/codec-kernel.ts",
  },
  {
    name: "EXPRESSION_KERNEL",
    source: "packages/engine/assembly/kernels.ts",
    target: "packages/engine/src/gen/expression-kernel.ts",
  },
];
const OPTIONS = ["-O3", "--converge", "--enable", "simd", "--runtime", "stub", "--noAssert"];
/** It warns of vectors in the signatures of functions that only the kernel itself calls. */
const QUIET = ["--disableWarning", "112"];

for (const { name, source, target } of KERNELS) {
  let binary;
  const { error } = await asc.main([source, "--baseDir", root, "--outFile", "kernel.wasm", ...OPTIONS, ...QUIET], {
    stderr: process.stderr,
    writeFile: (_name, content) => {
      binary = Buffer.from(content);
    },
  });
  if (error) process.exit(1);

  const text = `// @generated from ${source} by \`make generate\`.
export const ${name} = "${binary.toString("base64")}";
`;
  if (!process.argv.includes("--check")) writeFileSync(join(root, target), text);
  else if (readFileSync(join(root, target), "utf8") !== text) {
    console.error(`${target} is out of date: run make generate`);
    process.exit(1);
  }
}
