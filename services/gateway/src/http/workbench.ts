import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { builtUrl } from "@tartan/runtime";
import type { FastifyInstance } from "fastify";

const FILES = [
  { path: "/", name: "index.html", type: "text/html" },
  { path: "/workbench/main.js", name: "main.js", type: "text/javascript" },
  { path: "/workbench/style.css", name: "style.css", type: "text/css" },
  { path: "/workbench/icon.svg", name: "icon.svg", type: "image/svg+xml" },
];

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
  "trusted-types 'none'",
];

const HEADERS = {
  "content-security-policy": POLICY.join("; "),
  "x-content-type-options": "nosniff",
  "x-dns-prefetch-control": "off",
  "referrer-policy": "same-origin",
  "cache-control": "no-cache",
};

/** The files need no role: they hold nothing of the store, and the page is where a token is entered. */
export function serveWorkbench(app: FastifyInstance): void {
  for (const { path, name, type } of FILES) {
    let file: { content: Buffer; etag: string } | undefined;
    app.get(path, async (request, reply) => {
      file ??= await readBuilt(name);
      reply.headers({ ...HEADERS, etag: file.etag });
      if (request.headers["if-none-match"] === file.etag) return reply.code(304).send();
      return reply.type(`${type}; charset=utf-8`).send(file.content);
    });
  }
}

async function readBuilt(name: string): Promise<{ content: Buffer; etag: string }> {
  const content = await readFile(builtUrl(`workbench/${name}`));
  return { content, etag: `"${createHash("sha256").update(content).digest("base64url")}"` };
}
