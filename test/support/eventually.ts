import { vi } from "vitest";

/** Repeats `check` until it stops throwing, with patience enough for a loaded machine. */
export function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  return vi.waitFor(check, { timeout: 60_000, interval: 25 });
}
