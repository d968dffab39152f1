import { mkdtemp, readdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ScratchFile } from "./scratch-file.ts";

test("gives back overlapping writes, leaves no name, and takes none once closed", async () => {
  const folder = await mkdtemp(join(tmpdir(), "tartan-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const file = new ScratchFile(folder, "The job");
  const [text, ids] = await Promise.all([
    file.append([Buffer.from("a"), Buffer.from("bc")]),
    file.append([Float64Array.of(2 ** 52)]),
  ]);
  expect(new Float64Array((await file.read(ids)).buffer)).toEqual(Float64Array.of(2 ** 52));
  expect((await file.read(text)).toString()).toBe("abc");
  expect(await readdir(folder)).toEqual([]);
  await file.close();
  await expect(file.append([Buffer.from("d")])).rejects.toMatchObject({ code: "cancelled" });
});

test("names a folder that cannot be written", async () => {
  const file = new ScratchFile("/dev/null/scratch", "The job");
  await expect(file.append([Buffer.from("a")])).rejects.toThrow("The job could not spill to /dev/null/scratch");
  await file.close();
});
