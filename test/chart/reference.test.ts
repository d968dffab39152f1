import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { procedures } from "../e2e/story/manual.ts";
import { CHECKOUT, startProgram } from "../support/index.ts";

const read = (path: string) => readFileSync(join(CHECKOUT, path), "utf8");

test("the alerts pass `promtool test rules`, and each has a case and an entry in the runbook", async () => {
  const cases = "test/chart/alert-cases.yaml";
  expect(await startProgram("promtool", ["test", "rules", join(CHECKOUT, cases)]).outcome).toMatchObject({ status: 0 });
  const { rules } = parse(read("charts/tartan/alerts/rules.yaml")).groups[0];
  const entries = [...read("docs/runbook.md").matchAll(/^### (Tartan\w+)$/gm)].map(([, name]) => name);
  expect(entries).toEqual(rules.map(({ alert }) => alert));
  for (const { alert, annotations } of rules) {
    expect(read(cases)).toContain(`- alertname: ${alert}\n`);
    expect(annotations.runbook_url).toBe(`docs/runbook.md#${alert.toLowerCase()}`);
  }
});

test("`make e2e` follows every procedure of the manual and the runbook", () => {
  const story = readdirSync(join(CHECKOUT, "test/e2e/story")).map((file) => read(`test/e2e/story/${file}`));
  const followed = [...story.join().matchAll(/follow\("(.*?)"\)/g)].map(([, name]) => name);
  expect(new Set(followed)).toEqual(new Set(procedures().keys()));
});

test("the manual describes every value of the chart", () => {
  const manual = read("docs/kubernetes.md").split("\n## Values\n")[1];
  const described = new Set([...manual.matchAll(/^\| (.*?) \|/gm)].flatMap(([, cell]) => cell.match(/[\w.]+/g) ?? []));
  const undescribed = (values: object, prefix: string): string[] =>
    Object.entries(values).flatMap(([key, value]) => {
      const path = prefix + key;
      if (described.has(path) || described.has(path.replace(/^(gateway|planner|coordinator|partitioner)\./, "FRONT.")))
        return [];
      const isGroup = typeof value === "object" && Object.keys(value).length > 0;
      return isGroup ? undescribed(value, `${path}.`) : [path];
    });
  expect(undescribed(parse(read("charts/tartan/values.yaml")), "")).toEqual([]);
});
