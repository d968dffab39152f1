import { createHash } from "node:crypto";
import { pipeline, Readable, type Transform } from "node:stream";
import { createGunzip, createGzip } from "node:zlib";
import { TartanError } from "@tartan/runtime";

/*
 * A backup is gzipped N-Quads between two comment lines, so it fits any layout and any RDF tool reads it:
 *
 *   # tartan backup, format 1
 *   ...
 *   # end of backup, sha256 of all before this line: 64 hex digits
 */

const FORMAT = 1;
const HEADER = "# tartan backup, format ";
const TRAILER = "# end of backup, sha256 of all before this line: ";
const TRAILER_BYTES = TRAILER.length + 64 + 1;
const CHUNK_BYTES = 1 << 18;

/** If `nquads` fails, so does the result, and what it gave so far is no valid backup. */
export function encodeBackup(nquads: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  async function* framed(): AsyncIterable<Uint8Array> {
    const header = Buffer.from(`${HEADER}${FORMAT}\n`);
    const hash = createHash("sha256").update(header);
    yield header;
    for await (const lines of nquads) {
      hash.update(lines);
      yield lines;
    }
    yield Buffer.from(`${TRAILER}${hash.digest("hex")}\n`);
  }
  return through(framed(), createGzip({ level: 1, chunkSize: CHUNK_BYTES }));
}

/** Gives the N-Quads of a backup. They are to be trusted only once they have ended without an error. */
export async function* decodeBackup(file: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const hash = createHash("sha256");
  let recognised = false;
  let tail = Buffer.alloc(0);
  try {
    for await (const chunk of through(file, createGunzip({ chunkSize: CHUNK_BYTES }))) {
      const data = Buffer.concat([tail, chunk]);
      const body = data.subarray(0, Math.max(0, data.length - TRAILER_BYTES));
      tail = data.subarray(body.length);
      if (body.length === 0) continue;
      if (!recognised) checkHeader(data);
      recognised = true;
      hash.update(body);
      yield body;
    }
  } catch (error) {
    if (error instanceof TartanError) throw error;
    throw recognised ? damaged(TartanError.from(error).message) : notABackup();
  }
  if (!recognised) throw notABackup();
  if (tail.toString() !== `${TRAILER}${hash.digest("hex")}\n`) throw damaged("its checksum is missing or wrong");
}

export function damaged(cause: string): TartanError {
  return new TartanError("invalid-argument", `the backup is damaged or cut short, so nothing was restored: ${cause}`);
}

function checkHeader(data: Buffer): void {
  const [line] = data.toString("latin1", 0, TRAILER_BYTES).split("\n");
  if (!line.startsWith(HEADER)) throw notABackup();
  const format = line.slice(HEADER.length);
  if (format === String(FORMAT)) return;
  throw new TartanError(
    "failed-precondition",
    `the backup has format ${format}, and this Tartan reads only format ${FORMAT}: use a newer Tartan`,
  );
}

function notABackup(): TartanError {
  return new TartanError("invalid-argument", "this is not a Tartan backup; for an RDF file, use `tartan load`");
}

/** An error on either side surfaces to the reader of the result. */
function through(source: AsyncIterable<Uint8Array>, transform: Transform): AsyncIterable<Uint8Array> {
  return pipeline(Readable.from(source, { objectMode: false }), transform, () => undefined);
}
