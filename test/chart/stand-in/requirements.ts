import { spawnSync } from "node:child_process";

/** Why this machine cannot run a sandbox, if it cannot. */
export function sandboxObstacle(): string | undefined {
  const { status } = spawnSync("bwrap", ["--unshare-user", "--ro-bind", "/", "/", "true"]);
  return status === 0 ? undefined : "bubblewrap cannot make a user namespace";
}

/** Why this machine cannot run the stand-in cluster, if it cannot. */
export function clusterObstacle(): string | undefined {
  const listen = "const dns = require('dgram').createSocket('udp4'); dns.bind(53, '127.1.0.53', () => dns.close())";
  const { status } = spawnSync(process.execPath, ["-e", listen]);
  return status === 0 ? sandboxObstacle() : "its DNS may not listen on port 53 of loopback";
}
