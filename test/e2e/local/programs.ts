import { hash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT } from "../../support/paths.ts";
import { run } from "../run.ts";
import { BIN } from "./folders.ts";

/** One Go module for each project, since their dependencies disagree. Its `tool` lines name the programs. */
export const MODULES = join(CHECKOUT, "test/e2e/programs");

/** Go names a program after its package's folder. */
const USUAL_NAMES: Record<string, Record<string, string>> = {
  etcd: { server: "etcd" },
  keda: { operator: "keda", adapter: "keda-adapter" },
};

/** Builds the programs whose modules have changed since they were last built. */
export async function buildPrograms(): Promise<void> {
  mkdirSync(BIN, { recursive: true });
  for (const name of readdirSync(MODULES)) {
    const cwd = join(MODULES, name);
    const sources = readdirSync(cwd).map((file) => readFileSync(join(cwd, file), "utf8"));
    const stamp = join(BIN, `.${name}-${hash("sha256", sources.join())}`);
    if (existsSync(stamp)) continue;
    console.error(`Building ${name}`);
    const flags = ["-trimpath", "-gcflags=all=-dwarf=false", `-ldflags=-s -w ${versionFlags(sources.join())}`];
    await run(["go", "build", ...flags, "-o", `${BIN}/`, "tool"], { cwd, env: { CGO_ENABLED: "0" } });
    for (const [built, usual] of Object.entries(USUAL_NAMES[name] ?? {}))
      renameSync(join(BIN, built), join(BIN, usual));
    writeFileSync(stamp, "");
  }
}

/** Kubernetes learns its version from the linker, and the chart asks for it. */
function versionFlags(module: string): string {
  const [, gitVersion, gitMajor, gitMinor] = /k8s\.io\/kubernetes (v(\d+)\.(\d+)\.\d+)/.exec(module) ?? [];
  const settings = gitVersion ? Object.entries({ gitVersion, gitMajor, gitMinor }) : [];
  return settings.map(([name, value]) => `-X k8s.io/component-base/version.${name}=${value}`).join(" ");
}
