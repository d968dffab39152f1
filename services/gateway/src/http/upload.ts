import type { IncomingMessage } from "node:http";
import type { Readable } from "node:stream";
import { Busboy } from "@fastify/busboy";
import { AsyncQueue, TartanError } from "@tartan/runtime";
import { contentTypeOf, isGzipped } from "./request-body.ts";

const PIECE_BYTES = 1 << 20;

/** One document of a request. Its content must be read before the next is asked for. */
export interface UploadedDocument {
  readonly name: string;
  readonly mediaType: string;
  readonly charset?: string;
  readonly content: AsyncIterable<Uint8Array>;
}

/** The body, or each part of a multipart one. Compressed content is passed on, for the loader knows it by its bytes. */
export async function* uploadedDocuments(request: IncomingMessage): AsyncGenerator<UploadedDocument> {
  const type = contentTypeOf(request);
  const gzipped = isGzipped(request);
  if (type.mediaType !== "multipart/form-data") yield { name: "the request", ...type, content: pieces(request) };
  else if (gzipped) throw new TartanError("unsupported-media-type", "compress each part, not the multipart body");
  else yield* parts(request);
}

function parts(request: IncomingMessage): AsyncIterable<UploadedDocument> {
  // The parser waits for each part to be read, which bounds the queue.
  const documents = new AsyncQueue<UploadedDocument>(Number.POSITIVE_INFINITY);
  let latest: Readable | undefined;
  const fail = ({ message }: Error): void => {
    const error = new TartanError("invalid-argument", `the multipart body is malformed: ${message}`);
    documents.fail(error);
    latest?.destroy(error);
  };
  try {
    const headers = { "content-type": request.headers["content-type"] as string };
    const parser = new Busboy({ headers, isPartAFile: () => true });
    parser.on("file", (field, content, fileName, _encoding, mediaType) => {
      latest = content.on("error", fail);
      void documents.push({ name: fileName || field, mediaType, content: pieces(content) });
    });
    parser.on("error", fail).on("finish", () => documents.end());
    request.pipe(parser);
  } catch (error) {
    fail(error as Error);
  }
  return documents;
}

/** Leaving early keeps the connection, on which the error is still to be sent. */
async function* pieces(stream: Readable): AsyncGenerator<Uint8Array> {
  const held: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of stream.iterator({ destroyOnReturn: false })) {
      held.push(chunk);
      size += chunk.length;
      if (size < PIECE_BYTES) continue;
      size = 0;
      yield Buffer.concat(held.splice(0));
    }
  } catch (error) {
    if (error instanceof TartanError) throw error;
    throw new TartanError("invalid-argument", `the body broke off: ${(error as Error).message}`);
  }
  if (size > 0) yield Buffer.concat(held);
}
