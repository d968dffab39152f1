import { spawn } from "node:child_process";

export interface RunOptions {
  readonly cwd?: string;
  readonly env?: NodeJS.ProcessEnv;
  readonly input?: string;
}

/** Runs a program to its end and gives its standard output. It fails, with all of the output, if the program does. */
export function run(command: readonly string[], { cwd, env, input = "" }: RunOptions = {}): Promise<string> {
  const [program, ...operands] = command;
  const child = spawn(program, operands, { cwd, env: { ...process.env, ...env } });
  let [stdout, all] = ["", ""];
  child.stdout.setEncoding("utf8").on("data", (text: string) => {
    stdout += text;
    all += text;
  });
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    all += text;
  });
  child.stdin.on("error", () => undefined).end(input);
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status) => {
      if (status === 0) resolve(stdout);
      else reject(new Error(`${command.join(" ").slice(0, 1000)}\nexited with ${status}:\n${all.slice(-6000)}`));
    });
  });
}

/** Stops at the first command that fails, in a pipe too. */
export function bash(script: string): string[] {
  return ["bash", "--norc", "-euo", "pipefail", "-c", script];
}
