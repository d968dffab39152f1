import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { gunzipSync, gzipSync } from "node:zlib";
import { TartanError } from "@tartan/runtime";
import { expect, test } from "vitest";
import { decodeBackup, encodeBackup } from "./backup-file.ts";

const nquads = Array.from({ length: 20_000 }, (_, n) => `<urn:s${n}> <urn:p> "é ${n}" <urn:g> .\n`).join("");
const pieces = (bytes: Uint8Array, size: number) =>
  Readable.from(
    Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) => bytes.subarray(n * size, (n + 1) * size)),
  );
const encode = (text: string) => buffer(encodeBackup(pieces(Buffer.from(text), 50_000)));
const decode = async (file: Uint8Array, size = 1000) => (await buffer(decodeBackup(pieces(file, size)))).toString();

test("a backup gives back its quads, however it is cut up", async () => {
  expect(await decode(await encode(nquads))).toBe(`# tartan backup, format 1\n${nquads}`);
  expect(await decode(await encode(""), 1)).toBe("# tartan backup, format 1\n");
});

test("a backup that is cut short, damaged or edited is refused", async () => {
  const file = await encode(nquads);
  const text = gunzipSync(file).toString();
  const flipped = Buffer.from(file);
  flipped[file.length >> 1] ^= 1;
  for (const broken of [
    file.subarray(0, file.length >> 1),
    file.subarray(0, -1),
    flipped,
    gzipSync(text.replace("<urn:s7>", "<urn:s8>")),
    gzipSync(text.slice(0, text.lastIndexOf("#"))),
  ]) {
    await expect(decode(broken)).rejects.toThrow(/damaged or cut short, so nothing was restored/);
  }
});

test("other files, and newer backups, are named for what they are", async () => {
  for (const other of [Buffer.alloc(0), Buffer.from(nquads), gzipSync(nquads), gzipSync("")]) {
    await expect(decode(other)).rejects.toThrow(/not a Tartan backup/);
  }
  await expect(decode(gzipSync(`# tartan backup, format 2\n${nquads}`))).rejects.toThrow(/format 2.*newer Tartan/);
});

test("an export that fails gives no backup", async () => {
  async function* failing() {
    yield Buffer.from(nquads);
    throw new TartanError("unavailable", "a row was lost");
  }
  await expect(buffer(encodeBackup(failing()))).rejects.toThrow("a row was lost");
});
