import type { QueryOptions, ResultFormat, TartanClient } from "@tartan/client";
import type { Run } from "../command.ts";
import type { QUERY_FLAGS } from "../flags/client-flags.ts";
import { print, printAll } from "../terminal/output.ts";
import { count, elapsed } from "../terminal/text.ts";
import { withClient } from "./connection.ts";
import { readOperation } from "./operation.ts";

export const query: Run<typeof QUERY_FLAGS> = async (invocation) => {
  const {
    explain,
    analyze,
    planning,
    disable,
    format = process.stdout.isTTY ? "table" : undefined,
  } = invocation.settings;
  const operation = await readOperation(invocation);
  await withClient(invocation, async (client, signal) => {
    const options = { ...operation.options, planning, disable, signal };
    if (explain || analyze) {
      const { text, plan } = await client.explain(operation.text, { ...options, analyze });
      await print(`${format === "json" ? JSON.stringify(plan, undefined, 2) : text.trimEnd()}\n`);
    } else if (format === "table") await printTable(client, operation.text, options);
    else
      await printDocument(
        client.queryAs(operation.text, format ?? (["tsv", "turtle"] satisfies ResultFormat[]), options),
      );
  });
};

async function printDocument(chunks: AsyncIterable<Uint8Array>): Promise<void> {
  if (!process.stdout.isTTY) return printAll(chunks);
  let endsLine = true;
  for await (const chunk of chunks) {
    await print(chunk);
    if (chunk.length > 0) endsLine = chunk.at(-1) === "\n".charCodeAt(0);
  }
  if (!endsLine) await print("\n");
}

async function printTable(client: TartanClient, text: string, options: QueryOptions): Promise<void> {
  const { printSolutions, printTriples } = await import("../terminal/solution-table.ts");
  const startedAt = performance.now();
  const result = await client.query(text, options);
  if (result.form === "ask") return print(`${result.truth}\n`);
  const total =
    result.form === "select"
      ? count(await printSolutions(text, result.variables, result.solutions), "solution")
      : count(await printTriples(text, result.quads), "triple");
  if (process.stderr.isTTY) process.stderr.write(`${total} in ${elapsed(performance.now() - startedAt)}\n`);
}
