// Compiles the AssemblyScript kernel into a module that is checked in. With --check it only compares.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";
import { root } from "./bundle.js";

const SOURCE = "packages/storage/assembly/codec.ts";
const TARGET = "packages/storage/src/gen/codec-kernel.ts";
const OPTIONS = ["-O3", "--converge", "--enable", "simd", "--runtime", "stub", "--noAssert"];
/** It warns of vectors in the signatures of functions that only the kernel itself calls. */
const QUIET = ["--disableWarning", "112"];

let binary;
const { error } = await asc.main([SOURCE, "--baseDir", root, "--outFile", "kernel.wasm", ...OPTIONS, ...QUIET], {
  stderr: process.stderr,
  writeFile: (_name, content) => {
    binary = Buffer.from(content);
  },
});
if (error) process.exit(1);

const text = `// @generated from ${SOURCE} by \`make generate\`.
export const CODEC_KERNEL = "${binary.toString("base64")}";
`;
if (!process.argv.includes("--check")) writeFileSync(join(root, TARGET), text);
else if (readFileSync(join(root, TARGET), "utf8") !== text) {
  console.error(`${TARGET} is out of date: run make generate`);
  process.exit(1);
}
