import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { statements } from "../test-support.ts";
import { decodeText } from "./encoding.ts";
import { openInputs } from "./input.ts";

const TRIPLE = '<http://e.org/s> <http://e.org/p> "café €"';
const BZIP2 = Buffer.from(
  "QlpoOTFBWSZTWb0KDe0AAAnZ1QAQUAGAFSvA3AAQAAAkCAAQACAAMUGjRoMgNBKpkyYCYm1Np3BzE/8KkiR6ZH0bq9YF9GDAg9BjRBVVc8F3JFOFCQvQoN7Q",
  "base64",
);
const XZ = Buffer.from(
  "/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4AA3ADFdABGICkeCHKv8sr84bBZuOJ0aB67y8W1QXseIssOMHupDSxUPbdXWdc1mXvVNuxuaAAAAAAAAd9QjaAiZT0gAAU04/TxTTR+2830BAAAAAARZWg==",
  "base64",
);
const ZSTD = Buffer.from(
  "KLUv/QRYjQEApAIjIG5vdGUKCjxodHRwOi8vZS5vcmcvcz4gcD4gImNhZsOpIOKCrCIgLgoBAJE8x9JnLyY=",
  "base64",
);
const DOCUMENTS = {
  nt: `# note\n\n${TRIPLE} .\n`,
  ttl: '@prefix : <http://e.org/> .\n:s :p "café €" .\n# note\n',
  rdf: `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://e.org/">
<rdf:Description rdf:about="http://e.org/s"><p>café €</p></rdf:Description></rdf:RDF>\n`,
  json: '{"@id": "http://e.org/s",\n"http://e.org/p": "café €"}\n',
};
const windows1252 = (text) => Buffer.from(text.replace("€", "\x80"), "latin1");
const SAVED = {
  clean: (text) => text,
  "with a mark": (text) => `\ufeff${text}`,
  "with two marks": (text) => `\ufeff\ufeff${text}`,
  "after blank lines": (text) => ` \r\n\n\t${text}`,
  "with a Ctrl-Z": (text) => `${text}\x1a`,
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "with CR": (text) => text.replaceAll("\n", "\r"),
  "with no final newline": (text) => text.trimEnd(),
  "as UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "as UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "as UTF-16 with no mark": (text) => Buffer.from(text, "utf16le"),
  "as gzip": (text) => gzipSync(text),
  "as two gzip members": (text) => Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))]),
  "as gzip twice": (text) => gzipSync(gzipSync(text)),
};

describe.each(Object.entries(DOCUMENTS))(".%s", (extension, text) => {
  test.each(Object.keys(SAVED))("%s", async (way) => {
    expect(await statements(SAVED[way](text), { name: `A.${extension.toUpperCase()}` }, 1)).toEqual([TRIPLE]);
    expect(await statements(SAVED[way](text), { name: "-" })).toEqual([TRIPLE]);
  });

  test.each(["clean", "with a mark", "with no final newline", "with a Ctrl-Z", "as UTF-16LE"])(
    "%s, and joined to itself",
    async (way) => {
      const whole = extension === "ttl" ? text.replace("# note\n", "") : text;
      const part = Buffer.from(SAVED[way](extension === "nt" ? `${TRIPLE} .\n` : whole));
      for (const step of [1, 1000]) {
        expect(await statements(Buffer.concat([part, part]), { name: `a.${extension}` }, step)).toEqual([
          TRIPLE,
          TRIPLE,
        ]);
      }
    },
  );

  test("keeps a mark that is part of a literal", async () => {
    const marked = (part) => part.replace("café", "\ufeffcafé.\ufeff");
    expect(await statements(marked(text), { name: `a.${extension}` })).toEqual([marked(TRIPLE)]);
  });

  test("in a code page is read with a charset, and refused without", async () => {
    const bytes = windows1252(text);
    const line = text.split("é")[0].split("\n").length;
    expect(await statements(bytes, { name: "a", format: "text/plain; charset=ISO-8859-1" })).toEqual([TRIPLE]);
    await expect(statements(bytes, { name: "a", format: extension })).rejects.toThrow(
      `a, line ${line}: byte 0xE9 is not UTF-8`,
    );
  });
});

test("follows the encoding that XML declares", async () => {
  const text = `<?xml version="1.0" encoding="windows-1252"?>\n${DOCUMENTS.rdf}`;
  expect(await statements(windows1252(text), { name: "a.owl" })).toEqual([TRIPLE]);
});

test("takes blanks and comments before an XML declaration, and counts their lines", async () => {
  const text = `\n<!-- a\nlicence -->\n<?xml version="1.0"?>\n${DOCUMENTS.rdf}<!-- the end -->\n`;
  expect(await statements(text, { name: "-" }, 1)).toEqual([TRIPLE]);
  await expect(statements(text + text.replace("</p>", "</q>"), { name: "-" })).rejects.toThrow("line 13:");
  await expect(statements(`${text}<!-- the`, { name: "-" })).rejects.toThrow("not well-formed");
});

test.each([
  ["json", '{"@id": "_:a", "e:p": 1}\n'],
  ["rdf", DOCUMENTS.rdf.replace(/about=".*?"/, 'nodeID="a"')],
])("keeps apart the blank nodes of .%s documents that were joined", async (format, text) => {
  expect(new Set(await statements(text + text, { name: "a", format })).size).toBe(2);
});

test("finds a mark between statements of Turtle after a long string, and keeps one within it", async () => {
  const text = `<e:s> <e:p> """${"x".repeat(70_000)}\n\ufeff""" .\n\ufeff@prefix : <e:> .\n\ufeff:s :p :o .`;
  const [long, short] = await statements(text, { name: "a.ttl" });
  expect([long.slice(-5), short]).toEqual(['x\\n\ufeff"', "<e:s> <e:p> <e:o>"]);
});

test.each(["nt", "ttl"])("names a no-break space in .%s", async (format) => {
  for (const text of ["<e:s>\u00a0<e:p> <e:o> .", "<e:s> <e:p> _:o\u00a0."]) {
    await expect(statements(`# a\u00a0note\n${text}\n`, { name: "a", format })).rejects.toThrow(
      /line 2: .*no-break space/,
    );
  }
});

test("reads Turtle that was saved as .owl, and an empty file", async () => {
  expect(await statements(DOCUMENTS.ttl, { name: "a.owl" })).toEqual([TRIPLE]);
  expect(await statements("", { name: "a.ttl" })).toEqual([]);
  expect(await statements("", { name: "-" })).toEqual([]);
});

test.each([
  [
    "xz",
    "/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj6f//ALJdAB4ZQ0dlQd6OWnvjYqvV2bsHKizER95CpR44kOOq/yHEhucIAs31l7eHOGTmDpPIbCkbLC3FCnYP1IMG09YYhO32hWn98MovcjlqJmdgfHP2alBKGG59M+i/o+whxgvaiPanAjC3aLqS1I7aZuFO6j2ZSRYrlflH+k7nUuKSBlYZnkSe4tLkRvZU8Ih1LDDbwlBUkSKXBgNfyXA7FMAyN5ilFQGl6KMJKuyq/1oiLJSaAAAAAADNypRgzxaLWwABzgGAgCgAuIHmhLHEZ/sCAAAAAARZWg==",
  ],
  [
    "zstd",
    "KLUv/QRYzAAAeDxlOnM+IDxlOnBvPiAuCgIA6f83s45QkEwAAAg8AQD8/zkQAkwAAAg+AQD8/zkQAkwAAAg+AQD8/zkQAk0AAAg6AQD8/zkQAgE4yEc=",
  ],
])("reads %s that expands to several buffers from a few bytes", async (_, base64) => {
  expect(await statements(Buffer.from(base64, "base64"), { name: "a.nt" })).toHaveLength(32_768);
});

test("passes over the padding of xz, and a frame that zstd says to skip", async () => {
  const skippable = Buffer.from("502a4d1802000000abcd", "hex");
  expect(await statements(Buffer.concat([XZ, Buffer.alloc(8), XZ]), { name: "a.nt" }, 5)).toEqual([TRIPLE, TRIPLE]);
  expect(await statements(Buffer.concat([skippable, ZSTD]), { name: "a.nt" })).toEqual([TRIPLE]);
});

test.each([1, 7, 1 << 20])("passes over zeros at the end of gzip, in chunks of %i bytes", async (step) => {
  const padded = Buffer.concat([gzipSync(`${TRIPLE} .\n`.repeat(10_000)), Buffer.alloc(512)]);
  expect(await statements(padded, { name: "a.nt" }, step)).toHaveLength(10_000);
});

describe.each([
  ["gzip", gzipSync(DOCUMENTS.nt), -6],
  ["bzip2", BZIP2, 11],
  ["xz", XZ, -24],
  ["zstd", ZSTD, -2],
])("%s", (kind, bytes, checksum) => {
  test("is read, of one stream or several", async () => {
    expect(await statements(bytes, { name: "a.nt" }, 3)).toEqual([TRIPLE]);
    expect(await statements(Buffer.concat([bytes, bytes]), { name: "-" })).toEqual([TRIPLE, TRIPLE]);
  });

  test("that is cut anywhere is refused", async () => {
    for (let length = 8; length < bytes.length; length++) {
      await expect(statements(bytes.subarray(0, length), { name: "a.nt" })).rejects.toThrow(
        `a.nt: the ${kind} data is cut short`,
      );
    }
  });

  test("is refused if data follows a zero byte after it", async () => {
    for (const step of [1, 1000]) {
      const joined = Buffer.concat([bytes, Buffer.alloc(1), bytes]);
      await expect(statements(joined, { name: "a.nt" }, step)).rejects.toThrow(`a.nt: the ${kind} data is`);
    }
  });

  test("with a wrong checksum is refused", async () => {
    const damaged = bytes.map((byte, at) => (at === (bytes.length + checksum) % bytes.length ? byte ^ 1 : byte));
    await expect(statements(damaged, { name: "a.nt" })).rejects.toThrow(`the ${kind} data is damaged`);
  });

  test("stops at the limit", async () => {
    await expect(statements(bytes, { name: "a.nt", limits: { maxDecompressedSize: 20 } })).rejects.toMatchObject({
      code: "limit-exceeded",
      message: expect.stringContaining("--max-decompressed-size"),
    });
  });
});

test.each([
  [{ name: "a.csv" }, "a,b\n1,2\n", "a.csv: cannot tell the format"],
  [{ name: "a", format: "text/html" }, "", "text/html is not an RDF format"],
  [{ name: "a.nt", charset: "klingon" }, "", "the encoding klingon is not supported"],
  [{ name: "a.nt" }, "Rar!\x1a\x07\0", "RAR archives are not read"],
])("says why %j cannot be read", async (options, content, message) => {
  await expect(statements(content, options)).rejects.toMatchObject({
    code: "unsupported-media-type",
    message: expect.stringContaining(message),
  });
});

test("passes on a failure of the source, through gzip too", async () => {
  async function* source() {
    yield gzipSync(DOCUMENTS.nt).subarray(0, 20);
    throw new Error("the disk is gone");
  }
  await expect(openInputs(source(), { name: "a.nt" })[Symbol.asyncIterator]().next()).rejects.toThrow(
    "the disk is gone",
  );
});

describe("large input", () => {
  test.each(["\n", "\r\n", "\r"])("counts lines that end in %j across chunks", async (ending) => {
    const text = `${`# ${"x".repeat(59)}${ending}`.repeat(40_000)}oops`;
    await expect(statements(text, { name: "a.nt" })).rejects.toThrow("a.nt, line 40001: expected an IRI");
  });

  test("comes in chunks of whole lines that can be handed to another thread", async () => {
    const text = Buffer.from(`${TRIPLE} .\n`.repeat(60_000));
    const moved = [];
    for await (const { chunks } of openInputs(Readable.from([text]), { name: "a.nt" })) {
      for await (const { bytes } of chunks) moved.push(structuredClone(bytes, { transfer: [bytes.buffer] }));
    }
    expect(moved.map((chunk) => chunk.at(-1))).toEqual([10, 10, 10]);
    expect(Buffer.concat(moved).equals(text)).toBe(true);
  });

  test.each(Object.entries(DOCUMENTS))(
    "a 10 MB literal in .%s loads, unless the limit is lower",
    async (format, text) => {
      const long = "é".repeat(5_000_000);
      const document = text.replace("café €", long);
      expect((await statements(document, { name: "a", format }))[0] === TRIPLE.replace("café €", long)).toBe(true);
      const limited = statements(document, { name: "a", format, limits: { maxLiteralSize: 1000 } });
      await expect(limited).rejects.toThrow("raise --max-literal-size");
    },
  );
});

describe("decodeText", () => {
  test.each(["with a mark", "with two marks", "as UTF-16LE", "as UTF-16BE"])("reads a query %s", (way) => {
    expect(decodeText(Buffer.from(SAVED[way]("ASK { é }")), { name: "q.rq" })).toBe("ASK { é }");
  });

  test("takes a charset, and names the line without one", () => {
    expect(decodeText(windows1252("ASK\n€"), { name: "q.rq", charset: "latin1" })).toBe("ASK\n€");
    expect(() => decodeText(windows1252("ASK\né"), { name: "q.rq" })).toThrow("q.rq, line 2: byte 0xE9");
    expect(() => decodeText(Buffer.from("\ufeffa\nb", "utf16le").subarray(0, 7), { name: "q.rq" })).toThrow("line 2");
  });
});
