import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { ProcessEntry } from "@tartan/cli";
import { TartanClient } from "@tartan/client";
import { TARTAN, temporaryFolder } from "./paths.ts";

export interface CommandOptions {
  readonly input?: string | Uint8Array;
  readonly env?: NodeJS.ProcessEnv;
  readonly cwd?: string;
}

export interface Outcome {
  /** Null when a signal ended the process. */
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface RunningCommand {
  readonly process: ChildProcessWithoutNullStreams;
  /** What it has written so far. */
  readonly output: { stdout: string; stderr: string };
  /** Settles once it, and whatever shares its output, has ended. */
  readonly outcome: Promise<Outcome>;
}

export interface TestServer extends RunningCommand {
  readonly url: string;
  readonly grpcEndpoint: string;
  readonly client: TartanClient;
  readonly data: string;
  /** The processes of a `cluster`, as it lists them now. */
  processes(): ProcessEntry[];
  /** Leaves the folder, so that another server can open it. */
  stop(signal?: NodeJS.Signals): Promise<Outcome>;
}

/** Starts any program, with none of the TARTAN_* variables of whoever runs the tests. */
export function startProgram(
  program: string,
  operands: readonly string[],
  { input = "", env, cwd }: CommandOptions = {},
): RunningCommand {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("TARTAN_"));
  const child = spawn(program, operands, { cwd, env: { ...Object.fromEntries(inherited), ...env } });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text: string) => {
      output[stream] += text;
    });
  }
  // It may well exit without reading its input.
  child.stdin.on("error", () => undefined).end(input);
  const kill = (): boolean => child.kill("SIGKILL");
  process.on("exit", kill);
  const outcome = new Promise<Outcome>((resolve, reject) => {
    child.on("error", reject).on("close", (status) => resolve({ status, ...output }));
  }).finally(() => process.off("exit", kill));
  return { process: child, output, outcome };
}

export function startTartan(operands: readonly string[], options?: CommandOptions): RunningCommand {
  return startProgram(process.execPath, [TARTAN, ...operands], options);
}

/** Runs the built command to its end. */
export function tartan(operands: readonly string[], options?: CommandOptions): Promise<Outcome> {
  return startTartan(operands, options).outcome;
}

/** Starts `tartan serve` or `tartan cluster` on free ports, and resolves once it answers. */
export async function startServer(
  mode: "serve" | "cluster",
  flags: readonly string[] = [],
  { data = temporaryFolder(), ...options }: CommandOptions & { readonly data?: string } = {},
): Promise<TestServer> {
  const running = startTartan([mode, "--data", data, "--port", "0", "--grpc-port", "0", ...flags], options);
  const { url, grpcEndpoint } = await addressesOf(running);
  const client = new TartanClient({ endpoint: grpcEndpoint });
  return {
    ...running,
    url,
    grpcEndpoint,
    client,
    data,
    processes: () => JSON.parse(readFileSync(join(data, "processes.json"), "utf8")),
    stop(signal = "SIGTERM"): Promise<Outcome> {
      client.close();
      running.process.kill(signal);
      return running.outcome;
    },
  };
}

/** Reads a server's addresses from what it prints when it is ready. */
export function addressesOf({
  process: child,
  output,
  outcome,
}: RunningCommand): Promise<{ url: string; grpcEndpoint: string }> {
  return new Promise((resolve, reject) => {
    child.stdout.on("data", () => {
      const [, url, grpcEndpoint] = /SPARQL +(\S+)\/sparql\n +gRPC +(\S+)\n/.exec(output.stdout) ?? [];
      if (url) resolve({ url, grpcEndpoint });
    });
    outcome.then(({ status, stderr }) => reject(new Error(`the server exited with ${status}:\n${stderr}`)), reject);
  });
}
