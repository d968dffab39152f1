import { setTimeout } from "node:timers/promises";
import { asAbortSignal, type Signal } from "@tartan/runtime";

/** Waits for a time, or until `signal` aborts. */
export async function pause(milliseconds: number, signal: Signal): Promise<void> {
  await setTimeout(milliseconds, undefined, { signal: asAbortSignal(signal) }).catch(() => undefined);
}
