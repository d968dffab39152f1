import type { RunningQuery } from "@tartan/client";
import type { Run } from "../command.ts";
import type { QUERIES_FLAGS, SERVER_CONNECTION_FLAGS } from "../flags/client-flags.ts";
import { print } from "../terminal/output.ts";
import { drawTable } from "../terminal/table.ts";
import { printable } from "../terminal/text.ts";
import { withClient } from "./connection.ts";

const HEADER = ["id", "kind", "seconds", "user", "text"];
const SHOWN_CHARACTERS = 80;

export const queries: Run<typeof QUERIES_FLAGS> = (invocation) =>
  withClient(invocation, async (client, signal) => {
    const running = await client.admin.queries({ signal });
    const lines = running.map(cellsOf);
    if (invocation.settings.json) await print(`${JSON.stringify(running, undefined, 2)}\n`);
    else if (!process.stdout.isTTY) await print(lines.map((cells) => `${cells.join("\t")}\n`).join(""));
    else await print(lines.length > 0 ? drawTable(HEADER, lines) : "Nothing is running.\n");
  });

export const cancel: Run<typeof SERVER_CONNECTION_FLAGS> = (invocation) =>
  withClient(invocation, async (client, signal) => {
    const outcomes = await Promise.allSettled(invocation.operands.map((id) => client.admin.cancel(id, { signal })));
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  });

function cellsOf({ id, kind, queued, seconds, user, text }: RunningQuery): string[] {
  const gist = text
    .replace(/\bPREFIX\s+\S*\s*<[^>]*>/gi, "")
    .replace(/\s+/g, " ")
    .trim();
  const shown = gist.length > SHOWN_CHARACTERS ? `${gist.slice(0, SHOWN_CHARACTERS - 1)}…` : gist;
  return [id, queued ? `${kind} (queued)` : kind, seconds.toFixed(1), user, shown].map(printable);
}
