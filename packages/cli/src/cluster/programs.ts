import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { TartanError } from "@tartan/runtime";

// For the outside programs that `cluster` runs.

export function checkIsInstalled(program: string, debianPackage: string, otherwise: string): void {
  if (!spawnSync(program, ["--version"], { stdio: "ignore" }).error) return;
  throw new TartanError(
    "failed-precondition",
    `this needs the \`${program}\` program on the PATH. Install it with \`sudo apt install ${debianPackage}\` ` +
      `(Debian, Ubuntu) or \`brew install ${program}\` (macOS), or ${otherwise}`,
  );
}

export async function answers(url: string): Promise<boolean> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(2000) });
    await response.arrayBuffer();
    return response.ok;
  } catch {
    return false;
  }
}

export async function freeUrls(count: number): Promise<string[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const urls = servers.map((server) => `http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return urls;
}
