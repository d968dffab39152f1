import { mkdtempSync, readdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { pack } from "tar-stream";
import { describe, expect, test } from "vitest";
import { RDF } from "../../term.ts";
import { statements } from "../../test-support.ts";

const line = (value) => `<e:s> <e:p> "${value}"`;
const document = (value) => `${line(value)} .\n`;

function tar(files, links = []) {
  const archive = pack();
  archive.entry({ name: "folder", type: "directory" });
  for (const name of links) archive.entry({ name, type: "symlink", linkname: "a.nt" });
  for (const [name, content] of Object.entries(files)) archive.entry({ name }, content);
  archive.finalize();
  return buffer(archive);
}

function zip(files, level = 6) {
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]);
  return Buffer.from(zipSync({ folder: {}, ...Object.fromEntries(entries) }, { level }));
}

async function read(bytes, options = {}, step = undefined) {
  const skipped = [];
  const onSkippedMember = ({ name, cause }) => skipped.push(`${name}: ${cause}`);
  return { found: await statements(await bytes, { name: "dump", onSkippedMember, ...options }, step), skipped };
}

describe.each([
  ["tar", tar],
  ["tar.gz", async (files) => gzipSync(await tar(files))],
  ["zip", zip],
])("a %s archive", (kind, archive) => {
  test("gives its RDF, and names what else it holds", async () => {
    const files = {
      "README.md": "[a link](e:o)",
      "a.nt": document("a"),
      LICENSE: "Apache",
      "deep/é b.ttl.gz": gzipSync(document("b")),
      "query.txt": "PREFIX : <e:>\nSELECT * {}",
      "part-0": document("c"),
      "package.json": '{"name": "x"}',
      "d.json": '{"@id": "e:s", "e:p": "d"}',
      "pom.xml": '<project xmlns="e:"><a>b</a></project>',
      "e.xml": `<r:RDF xmlns:r="${RDF}"><r:Description r:about="e:s" e:p="e" xmlns:e="e:"/></r:RDF>`,
      "a.nt.bak": document("stale"),
      "__MACOSX/._a.nt": "\0\x05\x16\x07",
      "notes.txt.gz": gzipSync("words ".repeat(200_000)),
      "o.owl": "Prefix(:=<e:>)",
      "empty.nt": "",
      "inner.zip": zip({ "f.nq": document("f") }),
      "inner.tgz": gzipSync(await tar({ "g.nq": document("g") })),
    };
    const { found, skipped } = await read(archive(files), {}, 700);
    expect(found).toEqual([..."abcdefg"].map(line));
    expect(skipped).toEqual([
      "dump/README.md: Tartan reads no .md files",
      ..."LICENSE query.txt package.json pom.xml".split(" ").map((name) => `dump/${name}: it is not RDF`),
      "dump/a.nt.bak: Tartan reads no .bak files",
      "dump/__MACOSX/._a.nt: it is not RDF",
      "dump/notes.txt.gz: it is not RDF",
      expect.stringContaining("dump/o.owl: it is OWL Functional Syntax"),
    ]);
  });

  test("gives each member its own blank nodes, and its own base unless another is named", async () => {
    const bytes = await archive({ "a.ttl": "_:x <e:p> <#i> .", "b/#c.ttl": "_:x <e:p> <#i> ." });
    expect((await read(bytes, { baseIri: `file:///d/dump.${kind}` })).found).toEqual([
      "_:m0_nx <e:p> <file:///d/a.ttl#i>",
      "_:m1_nx <e:p> <file:///d/b/%23c.ttl#i>",
    ]);
    expect((await read(bytes, { baseIri: "e:base" })).found[1]).toBe("_:m1_nx <e:p> <e:base#i>");
  });

  test("writes no member to disk, wherever its path points", async () => {
    const around = mkdtempSync(join(tmpdir(), "unpack-"));
    const files = { "../a.nt": document("a"), [join(around, "b.nt")]: document("b") };
    expect((await read(archive(files), { directory: join(around, "scratch") })).found).toEqual([line("a"), line("b")]);
    expect(readdirSync(around, { recursive: true }).filter((name) => name !== "scratch")).toEqual([]);
  });

  test("takes a format for members whose extension is unknown", async () => {
    const { found, skipped } = await read(archive({ "a.dat": document("a"), "a.md": "# A\nb" }), {
      format: "ntriples",
    });
    expect([found, skipped]).toEqual([[line("a")], ["dump/a.md: it is not RDF"]]);
  });

  test("is refused for a bad member, and for having no RDF", async () => {
    await expect(read(archive({ "a.nt": document("a"), "b.ttl": "\n?" }))).rejects.toThrow("dump/b.ttl, line 2");
    await expect(read(archive({ "a.csv": "a" }))).rejects.toThrow(/dump holds no file of RDF.*dump\/a.csv/);
  });

  test("is held to the limit with all its members together", async () => {
    const member = gzipSync(document("a").repeat(1000));
    const limits = { maxDecompressedSize: 30_000 };
    expect((await read(archive({ "a.nt.gz": member }), { limits })).found).toHaveLength(1000);
    const reading = read(archive({ "a.nt.gz": member, "b.nt.gz": member }), { limits });
    await expect(reading).rejects.toThrow("raise --max-decompressed-size");
  });

  test("that is cut short is refused", async () => {
    const bytes = await archive({ "a.nt": document("a").repeat(40), "b.nt": document("b") });
    const end = kind === "tar" ? bytes.length - 1024 : bytes.length - 1;
    for (let length = end; length >= (kind === "tar" ? 512 : 32); length -= kind === "tar" ? 128 : 16) {
      await expect(read(bytes.subarray(0, length))).rejects.toThrow(/^dump.*cut short/);
    }
  });
});

test("a link in a tar archive is named, and not followed", async () => {
  const { found, skipped } = await read(tar({ "a.nt": document("a") }, ["b.nt"]));
  expect([found, skipped]).toEqual([[line("a")], ["dump/b.nt: it is a link or a device"]]);
});

test("a member of a zip archive is refused if it is damaged, encrypted or strangely compressed", async () => {
  const changed = (offsetOf, byte) => {
    const bytes = zip({ "a.nt": document("a") }, 0);
    return bytes.fill(byte, offsetOf(bytes), offsetOf(bytes) + 1);
  };
  const directoryField = (offset) => (bytes) => bytes.lastIndexOf("PK\x01\x02") + offset;
  await expect(read(changed((bytes) => bytes.indexOf('"a"') + 1, "b"))).rejects.toThrow(
    "dump/a.nt: the zip data is damaged",
  );
  await expect(read(changed(directoryField(8), 1))).rejects.toThrow("dump/a.nt: it is encrypted");
  await expect(read(changed(directoryField(10), 9))).rejects.toThrow("Deflate64");
});

test("archives cannot be nested without end", async () => {
  const nested = Array.from({ length: 7 }).reduce((inner) => zip({ "a.zip": inner }), "");
  await expect(read(nested)).rejects.toThrow("nested more than 6 deep");
});
