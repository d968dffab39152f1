// Installs the workspace's packages. A machine without the right pnpm gets one in .tools/.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const tools = join(root, ".tools");
const { packageManager, engines } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

// When npm runs this on its way to installing Tartan, its own target must not become ours.
const NPM_TARGET = /^npm_config_(global|prefix|local_prefix|location|dry_run|omit|production)$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !NPM_TARGET.test(name)));

function run(program, operands) {
  // Standard output is kept clean for `npm pack --json`.
  const { status, error } = spawnSync(program, operands, { cwd: root, env, stdio: ["ignore", 2, 2] });
  if (status === 0) return;
  console.error(`${program} ${operands[0]} failed${error ? `: ${error.message}` : ""}`);
  process.exit(1);
}

function isWantedPnpm(program) {
  // Outside the checkout, or another version would try to fetch the one that package.json names.
  const { stdout } = spawnSync(program, ["--version"], {
    cwd: "/",
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
  });
  return `pnpm@${stdout?.trim()}` === packageManager;
}

const leastNode = engines.node.replace(">=", "");
if (process.versions.node.localeCompare(leastNode, "en", { numeric: true }) < 0) {
  console.error(`Tartan needs Node ${leastNode} or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

const localPnpm = join(tools, "node_modules/.bin/pnpm");
const found = [localPnpm, "pnpm"].find(isWantedPnpm);
if (!found) run("npm", ["install", "--prefix", tools, "--no-audit", "--no-fund", packageManager]);
run(found ?? localPnpm, ["install", "--frozen-lockfile", "--prefer-offline", "--config.confirmModulesPurge=false"]);
