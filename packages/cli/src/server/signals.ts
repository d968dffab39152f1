import { constants } from "node:os";

/** A terminal's Ctrl-C reaches the whole group, and a wrapper such as `npx` then passes it on again. */
const ECHO_MILLISECONDS = 500;

/** Aborts at the first SIGINT or SIGTERM, with its name as the reason. A later one ends the process at once. */
export function onStopSignal(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  for (const name of ["SIGINT", "SIGTERM"] as const) {
    process.on(name, () => {
      firstAt ??= performance.now();
      if (performance.now() - firstAt > ECHO_MILLISECONDS) process.exit(128 + constants.signals[name]);
      controller.abort(name);
    });
  }
  return controller.signal;
}

export function aborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => (signal.aborted ? resolve() : signal.addEventListener("abort", () => resolve())));
}
