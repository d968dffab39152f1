import { isUtf8 } from "node:buffer";
import { crc32 } from "node:zlib";
import { ScratchFile } from "@tartan/runtime";
import { TartanError } from "@tartan/runtime/errors";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { CHUNK_SIZE } from "../chunks.ts";
import type { Chunks } from "../peek.ts";
import { Refusal } from "../refusal.ts";
import { COMPRESSIONS, type Decompressor } from "./decompress.ts";
import { damaged } from "./faults.ts";
import { inflate } from "./inflate.ts";
import type { Member } from "./member.ts";

/** By the number of a member's compression method. */
const METHODS = new Map<number, Decompressor>([
  [0, (stored) => stored],
  [8, inflate],
  [12, COMPRESSIONS.bzip2.expand],
  [93, COMPRESSIONS.zstd.expand],
  [95, COMPRESSIONS.xz.expand],
]);
const OTHER_METHODS = new Map([
  [9, "Deflate64"],
  [14, "LZMA"],
  [98, "PPMd"],
]);
/** The kind of file, in the Unix mode that the upper half of an entry's attributes holds. */
const FILE_KIND = 0o170000;
const SYMBOLIC_LINK = 0o120000;

/**
 * The members of a zip archive. Only the directory at its end tells for sure what they are and where they end, so the
 * archive waits, still compressed, in a scratch file in `directory`.
 */
export async function* unzip(source: Chunks, directory: string): AsyncIterable<Member> {
  const file = new SpooledZip(directory);
  try {
    for await (const chunk of source) await file.append(chunk);
    yield* membersOf(file);
  } finally {
    await file.scratch.close();
  }
}

async function* membersOf(file: SpooledZip): AsyncIterable<Member> {
  try {
    // Decoding the names would also refuse paths such as `../a`, which are harmless here.
    const options = { decodeStrings: false, autoClose: false, validateEntrySizes: false };
    const zip = await yauzl.fromRandomAccessReaderPromise(file, file.size, options);
    for await (const entry of zip.eachEntry()) {
      const path = pathOf(entry);
      if (((entry.externalFileAttributes >>> 16) & FILE_KIND) === SYMBOLIC_LINK) yield { path };
      else if (!path.endsWith("/")) yield { path, content: contentOf(file, zip, entry) };
    }
  } catch (caught) {
    if (caught instanceof TartanError) throw caught;
    throw new Refusal("the zip data is cut short or damaged, or is one of several volumes");
  }
}

class SpooledZip extends yauzl.RandomAccessReader {
  size = 0;
  readonly scratch: ScratchFile;

  constructor(directory: string) {
    super();
    this.scratch = new ScratchFile(directory, "The load");
  }

  async append(chunk: Uint8Array): Promise<void> {
    this.size += (await this.scratch.append([chunk])).size;
  }

  override read(into: Buffer, start: number, size: number, offset: number, done: (error: Error | null) => void): void {
    if (offset + size > this.size) {
      done(damaged("zip"));
      return;
    }
    this.scratch.read({ offset, size }).then((bytes) => {
      bytes.copy(into, start);
      done(null);
    }, done);
  }

  async *range(start: number, size: number): Chunks {
    for (let at = 0; at < size; at += CHUNK_SIZE) {
      yield await this.scratch.read({ offset: start + at, size: Math.min(CHUNK_SIZE, size - at) });
    }
  }
}

/** Many programs write UTF-8 without saying so. */
function pathOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  if (isUtf8(fileNameRaw)) return fileNameRaw.toString().replaceAll("\\", "/");
  return yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
}

async function* contentOf(file: SpooledZip, zip: ZipFile, entry: Entry): Chunks {
  if (entry.isEncrypted()) throw new Refusal("it is encrypted; unpack the archive first");
  const expand = METHODS.get(entry.compressionMethod);
  if (expand === undefined) {
    const method = OTHER_METHODS.get(entry.compressionMethod) ?? `method ${entry.compressionMethod}`;
    throw new Refusal(`it is compressed with ${method}, which is not supported; unpack the archive first`);
  }
  const { fileDataStart } = await zip
    .readLocalFileHeaderPromise(entry, { minimal: true })
    .catch(() => Promise.reject(damaged("zip")));
  let checksum = 0;
  for await (const chunk of expand(file.range(fileDataStart, entry.compressedSize))) {
    if (chunk.length > 0) checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (checksum !== entry.crc32) throw damaged("zip");
}
