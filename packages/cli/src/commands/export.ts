import { pipeline, Readable } from "node:stream";
import { createGzip } from "node:zlib";
import { TartanError } from "@tartan/client";
import { formatOfFile, type GraphFormatName, isArchiveName } from "@tartan/rdf";
import { createGraphWriter } from "@tartan/rdf/write";
import type { Run } from "../command.ts";
import type { EXPORT_FLAGS } from "../flags/client-flags.ts";
import { printAll, writeWhole } from "../terminal/output.ts";
import { withClient } from "./connection.ts";

export const exportQuads: Run<typeof EXPORT_FLAGS> = (invocation) =>
  withClient(invocation, (client, signal) => {
    const { output = "-", format = formatOfFile(output)?.name ?? "nquads" } = invocation.settings;
    if (/\.(bz2|bzip2|xz|zstd?|7z)$/i.test(output) || isArchiveName(output)) {
      throw new TartanError(
        "invalid-argument",
        `cannot compress to ${output}: end it in .gz, or pipe the export to a compressor`,
      );
    }
    const document = written(client.export({ signal }), format);
    if (output === "-") return printAll(document);
    return writeWhole(output, /\.(gz|gzip)$/i.test(output) ? gzipped(document) : document);
  });

async function* written(nquads: AsyncIterable<Uint8Array>, format: GraphFormatName): AsyncGenerator<Uint8Array> {
  const writer = createGraphWriter(format, "nquads");
  yield writer.begin();
  for await (const lines of nquads) yield writer.write(lines);
  yield writer.end();
}

async function* gzipped(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  // A failure destroys the last stream of the pipeline, and so reaches its reader.
  yield* pipeline(Readable.from(chunks), createGzip(), () => undefined);
}
