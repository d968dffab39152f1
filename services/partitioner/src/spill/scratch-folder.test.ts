import { closeSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { Scratch, scratchFailure } from "./scratch.ts";
import { ScratchFolder } from "./scratch-folder.ts";
import { Workspace } from "./workspace.ts";

let path;
beforeEach(() => {
  path = mkdtempSync(join(tmpdir(), "tartan-test-"));
});
afterEach(() => rmSync(path, { recursive: true }));

test("opening removes what a crash left, and nothing else", async () => {
  mkdirSync(join(path, "tartan-scratch-old"));
  writeFileSync(join(path, "tartan-scratch-old", "graph"), "");
  writeFileSync(join(path, "notes.txt"), "");
  await ScratchFolder.open(path);
  expect(readdirSync(path)).toEqual(["notes.txt"]);
});

test("a file has no name while it is in use, and a lent folder goes when its user fails", async () => {
  const folder = await ScratchFolder.open(path);
  const file = folder.openFile();
  const scratch = new Scratch(file);
  const extents = [scratch.append(Float64Array.of(1, 2)), scratch.append(Float64Array.of(3))];
  expect([...new Workspace().read("ids", Float64Array, extents.reverse())]).toEqual([3, 1, 2]);
  await expect(folder.withFolder(() => Promise.reject(new Error("failed")))).rejects.toThrow("failed");
  expect(readdirSync(path)).toEqual([]);
  closeSync(file);
});

test("a full disk is called that", () => {
  expect(scratchFailure(Object.assign(new Error("write"), { code: "ENOSPC" })).code).toBe("disk-full");
});
