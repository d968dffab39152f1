import type { Run } from "../command.ts";
import type { UPDATE_FLAGS } from "../flags/client-flags.ts";
import { elapsed } from "../terminal/text.ts";
import { withClient } from "./connection.ts";
import { readOperation } from "./operation.ts";

export const update: Run<typeof UPDATE_FLAGS> = async (invocation) => {
  const { text, options } = await readOperation(invocation);
  await withClient(
    invocation,
    async (client, signal) => {
      const startedAt = performance.now();
      await client.update(text, { ...options, signal });
      if (process.stderr.isTTY) process.stderr.write(`Committed in ${elapsed(performance.now() - startedAt)}.\n`);
    },
    { create: true },
  );
};
