import { expect, test } from "vitest";
import { COMMANDS } from "../command-table.ts";
import { environmentOf, resolveFlags } from "./flag.ts";
import { SERVE_FLAGS, SERVICE_FLAGS } from "./server-flags.ts";

const resolve = (given, environment = {}) => resolveFlags(SERVE_FLAGS, given, environment);

test("a flag beats its variable, which beats the default", () => {
  const settings = resolve({ port: "1" }, { TARTAN_PORT: "2", TARTAN_GRPC_PORT: "3", TARTAN_HOST: "" });
  expect(settings).toMatchObject({ port: 1, grpcPort: 3, host: "127.0.0.1", memory: 2 ** 31, timeout: 60_000 });
  expect(settings).not.toHaveProperty("columns");
});

test.each([
  ["false", false],
  ["0", false],
  ["TRUE", true],
  ["1", true],
])("a switch's variable %s means %s", (text, on) => {
  expect(resolve({}, { TARTAN_INSECURE_NO_AUTH: text }).insecureNoAuth).toBe(on);
});

test("the variable that Kubernetes sets for a Service named tartan is not a port", () => {
  expect(resolve({}, { TARTAN_PORT: "tcp://192.0.2.1:7070" }).port).toBe(7070);
});

test.each([
  ["memory", "1.5GiB", 1.5 * 2 ** 30],
  ["memory", "512Mi", 2 ** 29],
  ["memory", "2 gb", 2e9],
  ["maxRequestSize", "1000", 1000],
  ["timeout", "250ms", 250],
  ["timeout", "2", 2000],
  ["timeout", "1.5m", 90_000],
  ["timeout", "0", 0],
  ["corsOrigins", "a, b,", ["a", "b"]],
])("%s reads %j", (key, text, value) => {
  expect(resolve({ [key]: text })[key]).toEqual(value);
});

test.each([
  [{ memory: "2" }, {}, '--memory takes a size such as 512MiB or 2GiB, of at least 32MiB, not "2"'],
  [{ timeout: "soon" }, {}, "--timeout takes a time"],
  [{ timeout: "-1s" }, {}, "--timeout takes a time"],
  [{ columns: "33" }, {}, "--columns takes a whole number from 1 to 32"],
  [{ data: "" }, {}, "--data takes a value that is not empty"],
  [{}, { TARTAN_MIN_IN_SYNC: "1.5" }, "TARTAN_MIN_IN_SYNC takes a whole number of at least 1"],
  [{}, { TARTAN_ANONYMOUS_READ: "perhaps" }, "TARTAN_ANONYMOUS_READ takes true or false"],
])("%j with %j is refused", (given, environment, message) => {
  expect(() => resolve(given, environment)).toThrow(message);
});

test("settings reach a child process unchanged", () => {
  const given = {
    memory: "1000000007",
    timeout: "1500ms",
    slowQuery: "0",
    authTokens: "read:a,admin:b",
    anonymousRead: "1",
  };
  const settings = resolveFlags(SERVICE_FLAGS, given, {});
  expect(resolveFlags(SERVICE_FLAGS, {}, environmentOf(SERVICE_FLAGS, settings))).toEqual(settings);
});

test("every example in the help uses only flags that its command has", () => {
  for (const { examples, flags } of COMMANDS) {
    const used = examples.flatMap((example) => example.match(/(?<= --)[a-z-]+/g) ?? []);
    const keys = used.map((name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase()));
    expect(Object.keys(flags)).toEqual(expect.arrayContaining(keys));
  }
});
