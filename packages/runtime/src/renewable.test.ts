import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { issue } from "../../../test/support/certificate.ts";
import { temporaryFolder } from "../../../test/support/paths.ts";
import { Renewable, renewableCertificate } from "./renewable.ts";

let following;
let stop: AbortController;

beforeEach(() => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] });
  stop = new AbortController();
  following = { signal: stop.signal, logger: { info: vi.fn(), warn: vi.fn() } };
});

afterEach(() => vi.useRealTimers());

test("a replaced value stays recent for ten minutes, and a missing file changes nothing", () => {
  const path = join(temporaryFolder(), "secret");
  writeFileSync(path, "a");
  const secret = new Renewable({ "--secret": path }, String, following);
  rmSync(path);
  vi.advanceTimersByTime(5000);
  expect(secret.recent).toEqual(["a"]);
  expect(following.logger.warn).toHaveBeenCalledOnce();
  writeFileSync(path, "b");
  vi.advanceTimersByTime(590_000);
  expect([secret.current, secret.recent]).toEqual(["b", ["b", "a"]]);
  vi.advanceTimersByTime(20_000);
  expect(secret.recent).toEqual(["b"]);
  stop.abort();
  expect(vi.getTimerCount()).toBe(0);
});

test("a certificate is not taken up before its key", () => {
  const [paths, renewed] = [issue(), issue()];
  const certificate = renewableCertificate("--tls", paths, following);
  const first = certificate.current;
  copyFileSync(renewed.cert, paths.cert);
  vi.advanceTimersByTime(1000);
  expect(certificate.current).toBe(first);
  expect(() => renewableCertificate("--tls", paths, following)).toThrow(/--tls-cert and --tls-key are not/);
  copyFileSync(renewed.key, paths.key);
  vi.advanceTimersByTime(1000);
  expect(certificate.current.key).toBe(readFileSync(renewed.key, "utf8"));
});
