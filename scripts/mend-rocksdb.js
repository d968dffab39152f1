// The prebuilt RocksDB for Linux and Node 22 and later both export parts of std::regex, built for different layouts of
// std::string, and loading one into the other aborts. This marks the addon as preferring its own symbols, as linking
// it with -Bsymbolic would have. Where no prebuilt addon loads, the package's own installer then compiles one.
// Usage: node scripts/mend-rocksdb.js [FOLDER_THAT_HAS_IT_INSTALLED]
import { execFileSync } from "node:child_process";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

// https://refspecs.linuxfoundation.org/elf/gabi4+/ch5.dynamic.html
const PT_DYNAMIC = 2;
const DT_NULL = 0n;
const DT_SYMBOLIC = 16n;
const ENTRY_BYTES = 16;

/** The linker leaves spare entries at the end of the dynamic section, and this takes the first. */
function markSymbolic(elf) {
  const field = (at) => Number(elf.readBigUInt64LE(at));
  const headers = Array.from({ length: elf.readUInt16LE(56) }, (_, index) => field(32) + index * elf.readUInt16LE(54));
  const dynamic = headers.find((header) => elf.readUInt32LE(header) === PT_DYNAMIC);
  let at = field(dynamic + 8);
  const end = at + field(dynamic + 32);
  while (![DT_NULL, DT_SYMBOLIC].includes(elf.readBigUInt64LE(at))) at += ENTRY_BYTES;
  if (at + 2 * ENTRY_BYTES > end) throw new Error("the addon has no spare dynamic entry");
  elf.writeBigUInt64LE(DT_SYMBOLIC, at);
  return elf;
}

const owner = resolve(process.argv[2] ?? fileURLToPath(new URL("..", import.meta.url)));
const manifest = createRequire(join(owner, "package.json")).resolve("rocksdb/package.json");
const addon = join(dirname(manifest), "prebuilds/linux-x64/node.napi.glibc.node");
// A new file, since the old one may be a link into pnpm's store.
writeFileSync(`${addon}.new`, markSymbolic(readFileSync(addon)), { mode: 0o755 });
renameSync(`${addon}.new`, addon);
execFileSync("npm", ["run", "--silent", "install"], { cwd: dirname(manifest), stdio: ["ignore", 2, 2] });
