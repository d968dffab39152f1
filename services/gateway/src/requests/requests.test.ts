import { LocalNetwork, quietRuntime, TartanError } from "@tartan/runtime";
import { afterEach, expect, test, vi } from "vitest";
import { GATEWAY_DEFAULTS } from "../settings.ts";
import { Requests } from "./requests.ts";

afterEach(() => vi.useRealTimers());

test.each([
  [59_999, "the query ran past its time limit of 60 s (--timeout)"],
  [1000, "another deadline"],
])("a deadline that another service reports after %i ms reads: %s", async (elapsed, message) => {
  vi.useFakeTimers();
  const requests = new Requests(quietRuntime(new LocalNetwork(), "gateway"), GATEWAY_DEFAULTS);
  const query = { kind: "query", caller: { name: "", role: "read" } } as const;
  const work = () => {
    vi.advanceTimersByTime(elapsed);
    throw new TartanError("deadline-exceeded", "another deadline");
  };
  await expect(requests.run(query, work)).rejects.toThrow(message);
  await expect(requests.stream(query, work).next()).rejects.toThrow(message);
});
