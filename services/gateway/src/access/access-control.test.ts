import { expect, test } from "vitest";
import { GATEWAY_DEFAULTS } from "../settings.ts";
import { AccessControl } from "./access-control.ts";

const anonymousRole = (settings) => new AccessControl({ ...GATEWAY_DEFAULTS, ...settings }).identify(undefined).role;

test.each([{}, { host: "localhost" }, { host: "::1" }, { host: "127.0.0.2" }])(
  "loopback may be open: %j",
  (settings) => {
    expect(anonymousRole(settings)).toBe("admin");
  },
);

test.each(["0.0.0.0", "::", "", "192.0.2.1", "127.0.0.1.example"])(
  "%j is open only when told in so many words",
  (host) => {
    expect(() => anonymousRole({ host })).toThrow("--insecure-no-auth");
    expect(anonymousRole({ host, insecureNoAuth: true })).toBe("admin");
    expect(anonymousRole({ host, anonymousRead: true })).toBe("read");
    expect(anonymousRole({ host, authTokens: ["read:secret"], insecureNoAuth: true })).toBeUndefined();
  },
);
