import { setTimeout as sleep } from "node:timers/promises";
import { type ColumnStatus, TartanError } from "@tartan/client";
import type { Run } from "../command.ts";
import type { SCALE_FLAGS } from "../flags/client-flags.ts";
import { required } from "../flags/flag.ts";
import { count } from "../terminal/text.ts";
import { withClient } from "./connection.ts";

const POLL_MILLISECONDS = 250;

export const scale: Run<typeof SCALE_FLAGS> = async (invocation) => {
  const { column, wait, timeout } = invocation.settings;
  const rows = required(invocation.settings.rows, "rows", "how many rows the column should have");
  await withClient(invocation, async ({ admin }, signal) => {
    const columns =
      column === undefined
        ? (await admin.status({ signal })).columns.filter(inLayout).map((status) => status.column)
        : [column];
    for (const each of columns) await admin.scale(each, rows, { signal });
    const deadline = timeout ? Date.now() + timeout : Number.POSITIVE_INFINITY;
    while (wait) {
      const current = (await admin.status({ signal })).columns;
      if (current.every((status) => !columns.includes(status.column) || hasExactly(rows, status))) break;
      if (Date.now() > deadline) {
        throw new TartanError(
          "deadline-exceeded",
          "the rows are not there yet, and still asked for: see `tartan status`",
        );
      }
      await sleep(POLL_MILLISECONDS);
    }
    const subject = column === undefined ? "Every column" : `Column ${column}`;
    process.stderr.write(
      `${subject} ${wait ? "has" : "is to have"} ${count(rows, "row")}.${wait ? "" : " Follow it with `tartan status`."}\n`,
    );
  });
};

function inLayout({ rows }: ColumnStatus): boolean {
  return !rows.some(({ state }) => state === "spare");
}

function hasExactly(wanted: number, { rows }: ColumnStatus): boolean {
  const live = rows.filter(({ state }) => state !== "down");
  return live.length === wanted && live.every(({ state }) => state === "serving" || state === "spare");
}
