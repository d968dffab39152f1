import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

const PARTS = ["packages/cli", "packages/rdf", "packages/storage", "services/gateway", "services/planner"];

function check(files) {
  const root = mkdtempSync(join(tmpdir(), "tartan-rules-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const manifests = PARTS.map((part) => [
    `${part}/package.json`,
    JSON.stringify({ name: `@tartan/${basename(part)}` }),
  ]);
  for (const [path, text] of [...manifests, ...Object.entries(files)]) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return spawnSync(process.execPath, ["scripts/import-rules.js", root], { encoding: "utf8" });
}

test("the allowed imports pass", () => {
  const { status, stderr } = check({
    "packages/cli/src/a.ts": 'import "@tartan/gateway";',
    "services/gateway/src/a.ts": 'import { x } from "@tartan/rdf/read"; import "./b.ts";',
    "packages/storage/src/a.ts": 'import level from "rocksdb"; import type { X } from "rocksdb";',
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test.each([
  ["services/gateway/src/a.ts", 'import type { X } from "@tartan/planner";', "services never import each other"],
  ["services/gateway/src/deep/a.ts", 'export {\n  x,\n} from "@tartan/planner/rules";', "never import each other"],
  ["packages/rdf/src/a.ts", 'await import("@tartan/gateway");', "packages never import services"],
  ["packages/rdf/src/a.ts", 'import "@tartan/cli";', "with it every service"],
  ["packages/rdf/src/a.ts", 'import "../../../services/planner/src/a.ts";', "reaches into services/planner"],
  ["packages/rdf/src/a.ts", 'require("rocksdb/leveldown");', "rocksdb may be imported in one module only"],
])("%s may not hold %j", (file, text, complaint) => {
  const { status, stderr } = check({ "packages/storage/src/a.ts": 'import "rocksdb";', [file]: text });
  expect(status).toBe(1);
  expect(stderr).toContain(complaint);
  expect(stderr).toContain(file);
});

test("modules may share an import, but not import each other in a ring, even for a type", () => {
  const diamond = {
    "services/planner/src/a.ts": 'import "./deep/b.ts"; import "./c.ts";',
    "services/planner/src/deep/b.ts": 'export { x } from "../c.ts";',
  };
  expect(check({ ...diamond, "services/planner/src/c.ts": "" }).status).toBe(0);
  const { status, stderr } = check({ ...diamond, "services/planner/src/c.ts": 'import type { A } from "./a.ts";' });
  expect(status).toBe(1);
  expect(stderr.replaceAll("services/planner/src/", "")).toBe("import cycle: a.ts -> deep/b.ts -> c.ts -> a.ts\n");
});
