import { getSystemErrorMap } from "node:util";
import { TartanError } from "@tartan/runtime/errors";
import { printable } from "./text.ts";

/** Whether the reader of standard output has left, as `head` does. That is no failure. */
export function outputClosed(caught: unknown): boolean {
  return (caught as NodeJS.ErrnoException | undefined)?.code === "EPIPE";
}

/** One message for the user. Only a fault of ours shows a stack. */
export function describeFailure(caught: unknown): string {
  if (!(caught instanceof Error)) return String(caught);
  // The SDK has an error class of its own, under the same name.
  const foreseen = caught.name === "TartanError" || "syscall" in caught;
  return (foreseen ? caught.message : (caught.stack ?? caught.message)).split("\n").map(printable).join("\n");
}

/** Turns `ENOENT: no such file or directory, open 'x'` into `cannot read x: no such file or directory`. */
export function fileFailure(action: string, path: string, caught: unknown): unknown {
  const cause = getSystemErrorMap().get((caught as NodeJS.ErrnoException).errno ?? 0)?.[1];
  return cause ? new TartanError("invalid-argument", `cannot ${action} ${path}: ${cause}`, { cause: caught }) : caught;
}
