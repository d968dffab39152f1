// Runs the story on the cluster of TARTAN_E2E_KUBECONFIG, or else on one that it starts and removes.
// The arguments are vitest's, or after `--` a command to run in the story's place, such as a shell.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { type Doorway, startLocalCluster } from "./local/cluster.ts";

const cleanUps: (() => unknown)[] = [];
let exiting: Promise<never> | undefined;

function exit(status: number): Promise<never> {
  exiting ??= (async () => {
    for (let cleanUp = cleanUps.pop(); cleanUp; cleanUp = cleanUps.pop()) {
      await Promise.resolve().then(cleanUp).catch(console.error);
    }
    process.exit(status);
  })();
  return exiting;
}

async function main(operands: readonly string[]): Promise<number> {
  const { prefix, env }: Doorway = process.env.TARTAN_E2E_KUBECONFIG
    ? { prefix: [], env: {} }
    : await startLocalCluster((cleanUp) => cleanUps.push(cleanUp));
  const story = ["vitest", "run", "--config", "test/e2e/vitest.config.ts", ...operands];
  const [program, ...rest] = [...prefix, ...(operands[0] === "--" ? operands.slice(1) : story)];
  const settings = { ...process.env, ...env };
  const child = spawn(program, rest, {
    stdio: "inherit",
    env: { ...settings, KUBECONFIG: settings.TARTAN_E2E_KUBECONFIG },
  });
  cleanUps.push(() => child.kill());
  const [status] = await once(child, "exit");
  return status ?? 1;
}

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
  process.on(signal, () => exit(128 + constants.signals[signal]));
}
await main(process.argv.slice(2)).then(exit, (error: Error) => {
  console.error(error.message);
  return exit(1);
});
