import { TartanError } from "@tartan/client";
import type { Run } from "../command.ts";
import type { BACKUP_FLAGS, RESTORE_FLAGS } from "../flags/client-flags.ts";
import { findInput } from "../terminal/input.ts";
import { printAll, writeWhole } from "../terminal/output.ts";
import { Progress } from "../terminal/progress.ts";
import { bytes, count, elapsed } from "../terminal/text.ts";
import { withClient } from "./connection.ts";

export const backup: Run<typeof BACKUP_FLAGS> = async (invocation) => {
  const [path] = invocation.operands;
  if (path === "-" && process.stdout.isTTY) {
    throw new TartanError("invalid-argument", "a backup is binary: name a file, or redirect standard output");
  }
  await withClient(invocation, async (client, signal) => {
    const progress = new Progress(invocation.settings.quiet);
    let written = 0;
    const chunks = metered(client.admin.backup({ signal }), (total) => {
      written = total;
      progress.show("saving", undefined, bytes(total));
    });
    await (path === "-" ? printAll(chunks) : writeWhole(path, chunks)).finally(() => progress.clear());
    progress.finish(`Saved ${bytes(written)} in ${elapsed(progress.milliseconds)}.`);
  });
};

export const restore: Run<typeof RESTORE_FLAGS> = async (invocation) => {
  const { chunks, size } = await findInput(invocation.operands[0]);
  await withClient(
    invocation,
    async (client, signal) => {
      const progress = new Progress(invocation.settings.quiet);
      const read = metered(chunks, (total) => progress.show("restoring", size && total / size, bytes(total)));
      const { quads } = await client.admin.restore(read, { signal }).finally(() => progress.clear());
      progress.finish(`Restored ${count(quads, "quad")} in ${elapsed(progress.milliseconds)}.`);
    },
    { create: true },
  );
};

async function* metered(
  chunks: AsyncIterable<Uint8Array>,
  onTotal: (bytes: number) => void,
): AsyncGenerator<Uint8Array> {
  let total = 0;
  for await (const chunk of chunks) {
    total += chunk.length;
    onTotal(total);
    yield chunk;
  }
}
