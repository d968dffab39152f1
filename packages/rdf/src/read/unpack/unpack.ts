import { TartanError } from "@tartan/runtime/errors";
import { isArchiveName } from "../../formats.ts";
import { resolveIri } from "../../iri.ts";
import { pastLimit } from "../limits.ts";
import { type Chunks, peek } from "../peek.ts";
import { excerpt, Refusal } from "../refusal.ts";
import { COMPRESSIONS } from "./decompress.ts";
import { refusedAs } from "./faults.ts";
import type { Member } from "./member.ts";

/** Compressions and archives within each other. A `.tar.gz` of `.nt.gz` files that is sent gzipped has four. */
const MAX_LAYERS = 6;
const TAR_MAGIC = { offset: 257, text: "ustar" };
/** A member, an archive with none, and the one volume of a split archive. */
const ZIP_MAGIC = /^504b(0304|0506|0708|3030504b)/;
const UNSUPPORTED = { "7z": /^377abcaf/, RAR: /^526172211a07/, LZ4: /^04224d18/, lzip: /^4c5a495001/, ".Z": /^1f9d/ };
const LONGEST_PATH = 1000;

export interface PackedFile {
  readonly name: string;
  readonly baseIri: string | undefined;
  /** Whether it was found in an archive or a folder, and not asked for by itself. */
  readonly isMember: boolean;
  readonly content: Chunks;
}

export interface UnpackSettings {
  /** For what the file expands to, with all its members. */
  readonly maxSize: number;
  /** For scratch files. */
  readonly directory: string;
  /** Why a member of this name is not to be read, if it is not. */
  objectionTo(name: string): string | undefined;
  onSkipped(name: string, cause: string): void;
}

/** Takes one file apart. Compressions and archives are known by their first bytes, whatever the name. */
export class Unpacker {
  private readonly settings: UnpackSettings;
  /** The bytes that have come out of each layer. */
  private readonly sizes = new Array<number>(MAX_LAYERS).fill(0);

  constructor(settings: UnpackSettings) {
    this.settings = settings;
  }

  /** The plain files within `file`, or that file itself, uncopied. Each is to be read before the next is asked for. */
  async *plainFiles(file: PackedFile, layer = 0): AsyncIterable<PackedFile> {
    const { name } = file;
    const objection = file.isMember ? this.settings.objectionTo(name) : undefined;
    if (objection !== undefined) return this.settings.onSkipped(name, objection);
    const { head, all } = await peek(file.content, TAR_MAGIC.offset + TAR_MAGIC.text.length);
    const magic = head.toString("hex", 0, 8);
    const [unsupported] = Object.entries(UNSUPPORTED).find(([, start]) => start.test(magic)) ?? [];
    if (unsupported !== undefined) {
      const advice = "unpack it, or use gzip, bzip2, xz, zstd, zip or tar";
      throw new TartanError("unsupported-media-type", `${name}: ${unsupported} archives are not read; ${advice}`);
    }
    const isTar = isTarHeader(head);
    const compression = isTar ? undefined : Object.values(COMPRESSIONS).find((kind) => kind.magic.test(magic));
    if (!isTar && compression === undefined && !ZIP_MAGIC.test(magic)) return yield { ...file, content: all };
    if (layer === MAX_LAYERS) {
      throw new TartanError("limit-exceeded", `${name}: archives are nested more than ${MAX_LAYERS} deep`);
    }
    if (compression !== undefined) {
      const content = refusedAs(name, this.limited(compression.expand(all), layer));
      return yield* this.plainFiles({ ...file, content }, layer + 1);
    }
    const members = isTar
      ? (await import("./untar.ts")).untar(all)
      : (await import("./unzip.ts")).unzip(all, this.settings.directory);
    for await (const member of refusedAs(name, members)) yield* this.plainFilesOf(member, file, layer);
  }

  private async *plainFilesOf(member: Member, archive: PackedFile, layer: number): AsyncIterable<PackedFile> {
    const path = member.path.replace(/^(\.?\/)+/, "");
    const name = `${archive.name}/${excerpt(path, LONGEST_PATH)}`;
    if (member.content === undefined) return this.settings.onSkipped(name, "it is a link or a device");
    const content = refusedAs(name, this.limited(member.content, layer));
    yield* this.plainFiles({ name, baseIri: baseOfMember(path, archive.baseIri), isMember: true, content }, layer + 1);
  }

  private async *limited(expanded: Chunks, layer: number): Chunks {
    const { maxSize } = this.settings;
    for await (const chunk of expanded) {
      this.sizes[layer] += chunk.length;
      if (this.sizes[layer] > maxSize) {
        throw new Refusal(pastLimit("the decompressed data", "maxDecompressedSize", maxSize), "limit-exceeded");
      }
      yield chunk;
    }
  }
}

/** Text may have the word in that place too, but it has no zero bytes, with which a header pads its fields. */
function isTarHeader(head: Buffer): boolean {
  return head.toString("latin1", TAR_MAGIC.offset) === TAR_MAGIC.text && head.includes(0);
}

/** Where the base is the archive's own address, a member gets the one it would have if it were unpacked there. */
function baseOfMember(path: string, base: string | undefined): string | undefined {
  if (base === undefined || !isArchiveName(base)) return base;
  return resolveIri(`./${encodeURI(path).replace(/[?#]/g, encodeURIComponent)}`, base);
}
