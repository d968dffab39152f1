import { stat } from "node:fs/promises";
import { relative, sep } from "node:path";
import { type LoadProgress, type LoadSource, TartanError } from "@tartan/client";
import type { Run } from "../command.ts";
import type { LOAD_FLAGS } from "../flags/client-flags.ts";
import { findInput } from "../terminal/input.ts";
import { Progress } from "../terminal/progress.ts";
import { bytes, count, elapsed, printable } from "../terminal/text.ts";
import { withClient } from "./connection.ts";

export const load: Run<typeof LOAD_FLAGS> = async (invocation) => {
  const { graph, format, charset, base, skipInvalid, quiet } = invocation.settings;
  if (invocation.operands.filter((operand) => operand === "-").length > 1) {
    throw new TartanError("invalid-argument", "standard input can be loaded only once");
  }
  const sources: LoadSource[] = [];
  let totalBytes = 0;
  for (const operand of invocation.operands) {
    const { source, size } = await sourceOf(operand, invocation.settings);
    sources.push({ ...source, baseIri: base ?? source.baseIri, graph, format, charset, skipInvalid });
    totalBytes += size ?? Number.NaN;
  }
  await withClient(
    invocation,
    async (client, signal) => {
      const progress = new Progress(quiet);
      const {
        quads,
        skipped,
        skippedMembers = [],
        skippedMemberCount = 0,
      } = await client
        .load(sources, {
          signal,
          onProgress: (step) => show(progress, step, totalBytes),
          onSkipped: ({ source, line, cause }) => progress.warn(printable(`${source}, line ${line}: ${cause}`)),
        })
        .finally(() => progress.clear());
      for (const { name, cause } of skippedMembers) progress.warn(printable(`Skipped ${name}: ${cause}`));
      const unnamed = skippedMemberCount - skippedMembers.length;
      if (unnamed > 0) progress.warn(`Skipped ${count(unnamed, "further file")}.`);
      if (skipped > 0) progress.warn(`Skipped ${count(skipped, "invalid line")}.`);
      progress.finish(`Loaded ${count(quads, "statement")} in ${elapsed(progress.milliseconds)}.`);
    },
    { create: true },
  );
};

/** The size is unknown for a pipe and for a folder. */
async function sourceOf(operand: string, { data }: { data?: string }): Promise<{ source: LoadSource; size?: number }> {
  if (operand !== "-" && (await stat(operand).catch(() => undefined))?.isDirectory()) {
    const [first] = data === undefined ? [".."] : relative(operand, data).split(sep);
    // The walk leaves out `..` and hidden folders alike.
    if (first.startsWith(".")) return { source: { file: operand } };
    throw new TartanError(
      "invalid-argument",
      `the store ${data} lies within ${operand}, which would be loaded into it`,
    );
  }
  const { name, url, size, chunks } = await findInput(operand);
  return { source: { name, baseIri: url, ...(size === undefined ? { data: chunks } : { file: name }) }, size };
}

function show(progress: Progress, { phase, fraction, quads, bytes: read }: LoadProgress, totalBytes: number): void {
  const statements = count(quads, "statement");
  if (phase !== "reading") progress.show(phase, fraction, statements);
  else progress.show(phase, totalBytes > 0 ? read / totalBytes : undefined, `${statements}, ${bytes(read)}`);
}
