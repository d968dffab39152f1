import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { abortReason, asAbortSignal, type Signal, TartanError } from "@tartan/runtime";

const PROGRAM = "gpmetis";

/** Cuts the graph in a file into even pieces, and gives the file that lists each vertex's piece. */
export function runMetis(graphFile: string, pieces: number, signal: Signal): Promise<string> {
  const cutFile = `${graphFile}.part.${pieces}`;
  return new Promise((resolve, reject) => {
    const options = { signal: asAbortSignal(signal) };
    execFile(PROGRAM, ["-seed=1", graphFile, String(pieces)], options, (error, stdout, stderr) => {
      if (signal.aborted) return reject(abortReason(signal));
      if (error?.code === "ENOENT") {
        const advice = "install METIS (`apt-get install metis`, `brew install metis`), or choose another placement";
        return reject(
          new TartanError("failed-precondition", `min-cut placement needs ${PROGRAM} on the PATH: ${advice}`),
        );
      }
      // It exits with 0 after some of its errors.
      if (!error && existsSync(cutFile)) return resolve(cutFile);
      const cause = error?.signal ?? (stderr.trim() || stdout.trim()).split("\n").at(-1);
      reject(new TartanError("internal", `${PROGRAM} failed: ${cause}`));
    });
  });
}
