#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { createProgram } from "./program.ts";
import { describeFailure, outputClosed } from "./terminal/failure.ts";

// A buffer counts against the heap until it is swept. Sweeping in the background is late enough to set off a full
// collection for every 64 MB of batches or of an upload.
setFlagsFromString("--no-concurrent-array-buffer-sweeping");
// Node keeps quiet about old calls in libraries, but cannot tell them from our own code in a bundle.
process.noDeprecation = true;
// A failed write also rejects where it was made, and is reported from there.
process.stdout.on("error", () => undefined);
process.stderr.on("error", () => undefined);

try {
  await createProgram().parseAsync();
} catch (caught) {
  if (!outputClosed(caught)) {
    process.stderr.write(`tartan: ${describeFailure(caught)}\n`);
    process.exitCode ||= 1;
  }
}
// Standard output has been waited for. A library's timer or an open standard input is not.
process.stderr.write("", () => process.exit());
