import { pipeline, Readable, type Writable } from "node:stream";
import { extract } from "tar-stream";
import { type Chunks, lent } from "../peek.ts";
import { Refusal } from "../refusal.ts";
import { cutShort, damaged } from "./faults.ts";
import type { Member } from "./member.ts";

const BLOCK = 512;

/** The members of a tar archive, as they arrive. */
export async function* untar(source: Chunks): AsyncIterable<Member> {
  let sourceFailure: unknown;
  let trailingZeros = 0;
  async function* watched(): Chunks {
    try {
      for await (const chunk of source) {
        const last = chunk.findLastIndex((byte) => byte !== 0);
        trailingZeros = last < 0 ? trailingZeros + chunk.length : chunk.length - 1 - last;
        yield chunk;
      }
    } catch (caught) {
      sourceFailure = caught;
      throw caught;
    }
  }
  async function* explained<Item>(items: AsyncIterator<Item>): AsyncGenerator<Item> {
    try {
      for (let next = await items.next(); !next.done; next = await items.next()) yield next.value;
    } catch (caught) {
      throw sourceFailure ?? (/end of data/.test((caught as Error).message) ? cutShort("tar") : damaged("tar"));
    }
  }

  const archive = extract();
  const entries = archive[Symbol.asyncIterator]();
  // A failure anywhere in the pipeline also reaches the reader of the entries.
  pipeline(Readable.from(watched(), { highWaterMark: 1 }), archive as unknown as Writable, () => {});
  try {
    for await (const entry of explained(entries)) {
      const { name: path, type, size } = entry.header;
      const content = explained(entry[Symbol.asyncIterator]() as AsyncIterator<Uint8Array>);
      if (type === "file" || type === "contiguous-file") yield { path, content: lent(content) };
      else if (type !== "directory" && size > 0) throw new Refusal(`${path} is stored in a way that is not supported`);
      else if (type !== "directory") yield { path };
      for await (const _ of content);
    }
    // Without its closing block of zeros, an archive may have lost whole members.
    if (trailingZeros < BLOCK) throw sourceFailure ?? cutShort("tar");
  } finally {
    archive.destroy();
  }
}
