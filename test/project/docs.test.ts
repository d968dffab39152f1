import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startProgram } from "../support/command.ts";
import { CHECKOUT, startServer } from "../support/index.ts";

const read = (path) => readFileSync(join(CHECKOUT, path), "utf8");
const PAGES = readdirSync(join(CHECKOUT, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

test("the README's commands print what it says, against the example that `make run` serves", async () => {
  const server = await startServer("serve", []);
  onTestFinished(() => server.stop());
  await server.client.load({ file: join(CHECKOUT, "examples/solar-system.ttl") });
  const [script] = [...read("README.md").matchAll(/```sh\n(.*?)```/gs)]
    .map(([, block]) => block)
    .filter((block) => block.includes("# →"));
  const commands = `cd "$0"\n${script.replaceAll("http://127.0.0.1:7070", server.url)}`;
  const env = { TARTAN_ENDPOINT: server.grpcEndpoint };
  const { status, stdout, stderr } = await startProgram("bash", ["-e", "-c", commands, CHECKOUT], { env }).outcome;
  expect(status, stderr).toBe(0);
  expect(stdout.trimEnd().split(/\r?\n/)).toEqual([...script.matchAll(/^# → (.*)/gm)].map(([, line]) => line));
});

test.each(["README.md", ...PAGES])("every file that %s links to exists", (page) => {
  const targets = [...read(page).matchAll(/\]\((?![a-z]+:|#)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(CHECKOUT, dirname(page), target)))).toEqual([]);
});

test("the README lists every page", () => {
  expect(PAGES.filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});
