import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { CHECKOUT, describeUnless, startProgram, temporaryFolder } from "../support/index.ts";
import { ask } from "./read-load.ts";
import { sandboxObstacle } from "./stand-in/requirements.ts";
import { BASE_PATH, Sandbox } from "./stand-in/sandbox.ts";

/** The folders of an image that are not its base's. */
const OWN_PATHS = /(?<=^|[\s=:])\/(?=(src|app|data)\b)/g;

/** One stage of the Dockerfile, replayed in a folder. This machine stands in for the base image. */
class Stage {
  readonly root = temporaryFolder();
  readonly environment: Record<string, string> = { PATH: BASE_PATH };
  readonly config: Record<string, string> = {};
  private folder = this.root;

  async replay(instruction: string, operands: string, stages: ReadonlyMap<string, Stage>): Promise<void> {
    if (instruction === "WORKDIR") {
      this.folder = join(this.root, operands);
      mkdirSync(this.folder, { recursive: true });
    } else if (instruction === "ENV") {
      for (const [name, value] of operands.split(" ").map((pair) => pair.split("="))) {
        this.environment[name] = value.replace(/\$(\w+)/, (_, other) => this.environment[other]);
      }
    } else if (instruction === "COPY") this.copy(operands, stages);
    else if (instruction === "RUN") await this.run(operands);
    else this.config[instruction] = operands;
  }

  private copy(operands: string, stages: ReadonlyMap<string, Stage>): void {
    const [source, target] = operands.split(" ").slice(-2);
    const from = /--from=(\w+)/.exec(operands)?.[1];
    const ignored = readFileSync(join(CHECKOUT, ".dockerignore"), "utf8")
      .trim()
      .split("\n")
      .map((glob) => new RegExp(`^${glob.replaceAll(".", "\\.").replace("**/", "(.+/)?").replace("*", "[^/]*")}$`));
    cpSync(join(from ? stages.get(from).root : CHECKOUT, source), join(this.folder, target), {
      recursive: true,
      verbatimSymlinks: true,
      filter: (path) => Boolean(from) || !ignored.some((pattern) => pattern.test(relative(CHECKOUT, path))),
    });
  }

  private async run(script: string): Promise<void> {
    // A test does not change this machine, so Debian packages are only seen to be there.
    const packages = /apt-get install (.*?) &&/.exec(script)?.[1].split(" ");
    if (packages) return void execFileSync("dpkg", ["--status", ...packages.filter((word) => !word.startsWith("-"))]);
    const rooted = (text: string): string => text.replace(OWN_PATHS, `${this.root}/`);
    const env = { PATH: rooted(this.environment.PATH), npm_config_prefer_offline: "true" };
    const outcome = await startProgram("sh", ["-c", rooted(script)], { cwd: this.folder, env }).outcome;
    expect(outcome, script).toMatchObject({ status: 0 });
  }
}

describeUnless(sandboxObstacle(), "the Dockerfile, replayed", () => {
  test("its image loads data and serves a query, as a user with no rights", { timeout: 300_000 }, async () => {
    const stages = new Map<string, Stage>();
    let image: Stage;
    const dockerfile = readFileSync(join(CHECKOUT, "Dockerfile"), "utf8").replace(/\\\n/g, "");
    for (const [, instruction, operands] of dockerfile.matchAll(/^([A-Z]+) (.*)$/gm)) {
      if (instruction === "FROM") {
        image = new Stage();
        stages.set(operands.split(" AS ")[1], image);
      } else await image.replay(instruction, operands, stages);
    }
    expect(existsSync(join(image.root, "app/node_modules/typescript"))).toBe(false);

    const user = Number.parseInt(image.config.USER, 10);
    expect(user).toBeGreaterThan(0);
    const local = "--host 127.0.0.1 --port 0 --grpc-port 0 --columns 2 --placement min-cut".split(" ");
    const container = new Sandbox({
      command: [...JSON.parse(image.config.ENTRYPOINT), ...JSON.parse(image.config.CMD), ...local],
      environment: image.environment,
      mounts: [
        { source: join(image.root, "app"), path: "/app" },
        { source: join(image.root, "data"), path: "/data", writable: true },
      ],
      user,
      hostname: "image",
    });
    onTestFinished(async () => void (await container.signal("SIGKILL")));
    await vi.waitFor(() => expect(container.output).toContain("gRPC"), { timeout: 60_000 });
    const url = dirname(/SPARQL +(\S+)/.exec(container.output)[1]);
    const body = readFileSync(join(CHECKOUT, "examples/solar-system.ttl"));
    const loaded = await fetch(`${url}/store?default`, {
      method: "POST",
      body,
      headers: { "content-type": "text/turtle" },
    });
    expect(loaded.ok).toBe(true);
    expect(await ask(url, "SELECT (COUNT(*) > 10 AS ?loaded) { ?s ?p ?o }")).toBe("true");
    expect(await container.signal("SIGTERM")).toBe(0);
  });
});
