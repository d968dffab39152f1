import { pipeline, Readable } from "node:stream";
import { createGzip } from "node:zlib";
import type { Run } from "../command.ts";
import type { EXPORT_FLAGS } from "../flags/client-flags.ts";
import { printAll, writeWhole } from "../terminal/output.ts";
import { withClient } from "./connection.ts";

export const exportQuads: Run<typeof EXPORT_FLAGS> = (invocation) =>
  withClient(invocation, (client, signal) => {
    const { output = "-" } = invocation.settings;
    const nquads = client.export({ signal });
    if (output === "-") return printAll(nquads);
    return writeWhole(output, /\.gz$/i.test(output) ? gzipped(nquads) : nquads);
  });

async function* gzipped(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  // A failure destroys the last stream of the pipeline, and so reaches its reader.
  yield* pipeline(Readable.from(chunks), createGzip(), () => undefined);
}
