import { cpSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { EXAMPLE, MOONS_OF_GIANTS } from "../cluster/example.ts";
import { CHECKOUT, startProgram, startStore, temporaryFolder } from "../support/index.ts";

const SLOW = 900_000;
const NPM_INSTALL = ["install", "--no-audit", "--no-fund", "--prefer-offline"];

const PROGRAM = (name) => `import { type Solution, TartanClient } from "${name}";
const client = new TartanClient({ endpoint: process.argv[2] });
const solutions: AsyncIterable<Solution> = client.select("SELECT (6 * 7 AS ?n) {}");
for await (const { n } of solutions) console.log(n?.value);
type IsTyped = 0 extends 1 & Solution[string] ? never : true;
const typed: IsTyped = true;
client.close();
`;

const clone = temporaryFolder();
let store;

async function run(cwd, program, ...operands) {
  // What a package manager tells its scripts would reach the one under test.
  const env = Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => /^npm_(config_user_agent|package_|execpath)/.test(name))
      .map((name) => [name, undefined]),
  );
  const { status, stdout, stderr } = await startProgram(program, operands, { cwd, env }).outcome;
  expect(status, `${program} ${operands.join(" ")}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

async function installed(source) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  await run(folder, "npm", ...NPM_INSTALL, source);
  return folder;
}

async function checkCommand(folder) {
  const command = join(folder, "node_modules/.bin/tartan");
  await run(folder, command, "load", "--data", "store", "--columns", "2", EXAMPLE);
  expect(await run(folder, command, "query", "--data", "store", MOONS_OF_GIANTS)).toBe("?n\n10\n");
}

async function checkSdk(folder, name) {
  writeFileSync(join(folder, "program.ts"), PROGRAM(name));
  const settings = [
    "--strict",
    "--skipLibCheck",
    "false",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "--types",
    "node",
  ];
  await run(folder, join(CHECKOUT, "node_modules/.bin/tsc"), ...settings, "program.ts");
  expect(await run(folder, process.execPath, "program.js", store.grpcEndpoint)).toBe("42\n");
}

// A repository of the working tree as it is, with nothing installed and nothing built.
beforeAll(async () => {
  const files = await run(CHECKOUT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of files.split("\0").filter((each) => each && existsSync(join(CHECKOUT, each)))) {
    cpSync(join(CHECKOUT, file), join(clone, file));
  }
  await run(clone, "git", "init", "--quiet");
  await run(clone, "git", "add", "--all");
  await run(
    clone,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.org",
    "commit",
    "--quiet",
    "--no-gpg-sign",
    "--no-verify",
    "-m",
    "test",
  );
  store = await startStore();
});

afterAll(() => store?.stop());

test("the packed checkout gives the command and the SDK, and the SDK packs by itself", { timeout: SLOW }, async () => {
  const packs = temporaryFolder();
  await run(clone, "npm", "pack", "--pack-destination", packs);
  await run(clone, "npm", "pack", "--pack-destination", packs, "./dist/client");
  const [whole, sdk] = readdirSync(packs)
    .sort()
    .map((name) => join(packs, name));

  const withCommand = await installed(whole);
  await checkCommand(withCommand);
  await checkSdk(withCommand, "tartan");

  const alone = await installed(sdk);
  await checkSdk(alone, "@tartan/client");
  expect(
    readdirSync(join(alone, "node_modules"), { recursive: true }).filter((file) => file.endsWith(".node")),
  ).toEqual([]);
});

test("a git URL gives the command and the SDK", { timeout: SLOW }, async () => {
  const folder = await installed(`git+file://${clone}`);
  await checkCommand(folder);
  await checkSdk(folder, "tartan");
});
