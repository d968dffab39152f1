import type { Run } from "../command.ts";
import type { STATUS_FLAGS } from "../flags/client-flags.ts";
import { drawStatus } from "../terminal/grid.ts";
import { print } from "../terminal/output.ts";
import { withClient } from "./connection.ts";

export const status: Run<typeof STATUS_FLAGS> = (invocation) =>
  withClient(invocation, async (client, signal) => {
    const { json, digests } = invocation.settings;
    const grid = await client.admin.status({ digests, signal });
    // The grid matters most when part of it is down, which is when the distribution cannot be measured.
    const { distribution } = await client.admin.status({ distribution: true, signal }).catch(() => grid);
    const whole = { ...grid, distribution };
    await print(json ? `${JSON.stringify(whole, undefined, 2)}\n` : drawStatus(whole, process.stdout.columns || 120));
  });
