import { type LoadProgress, TartanError } from "@tartan/client";
import type { Run } from "../command.ts";
import type { LOAD_FLAGS } from "../flags/client-flags.ts";
import { findInput, type Input } from "../terminal/input.ts";
import { Progress } from "../terminal/progress.ts";
import { bytes, count, elapsed, printable } from "../terminal/text.ts";
import { withClient } from "./connection.ts";

export const load: Run<typeof LOAD_FLAGS> = async (invocation) => {
  const { graph, format, charset, base, skipInvalid, quiet } = invocation.settings;
  if (invocation.operands.filter((operand) => operand === "-").length > 1) {
    throw new TartanError("invalid-argument", "standard input can be loaded only once");
  }
  const inputs: Input[] = [];
  for (const operand of invocation.operands) inputs.push(await findInput(operand));
  const sources = inputs.map(({ name, url, size, chunks }) => ({
    name,
    ...(size === undefined ? { data: chunks } : { file: name }),
    baseIri: base ?? url,
    graph,
    format,
    charset,
    skipInvalid,
  }));
  const totalBytes = inputs.reduce((sum, { size }) => sum + (size ?? Number.NaN), 0);
  await withClient(
    invocation,
    async (client, signal) => {
      const progress = new Progress(quiet);
      const { quads, skipped } = await client
        .load(sources, {
          signal,
          onProgress: (step) => show(progress, step, totalBytes),
          onSkipped: ({ source, line, cause }) => progress.warn(printable(`${source}, line ${line}: ${cause}`)),
        })
        .finally(() => progress.clear());
      if (skipped > 0) progress.warn(`Skipped ${count(skipped, "invalid line")}.`);
      progress.finish(`Loaded ${count(quads, "statement")} in ${elapsed(progress.milliseconds)}.`);
    },
    { create: true },
  );
};

function show(progress: Progress, { phase, fraction, quads, bytes: read }: LoadProgress, totalBytes: number): void {
  const statements = count(quads, "statement");
  if (phase !== "reading") progress.show(phase, fraction, statements);
  else progress.show(phase, totalBytes > 0 ? read / totalBytes : undefined, `${statements}, ${bytes(read)}`);
}
