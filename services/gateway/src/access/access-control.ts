import { randomUUID } from "node:crypto";
import { type Following, isLoopback, TartanError } from "@tartan/runtime";
import type { GatewaySettings } from "../settings.ts";
import { type Caller, OWN_CALLER } from "./caller.ts";
import { OidcProvider } from "./oidc.ts";
import { StaticTokens } from "./static-tokens.ts";

/** Tells who is calling, for HTTP and gRPC alike. */
export class AccessControl {
  /** False for an open store, where every caller is an admin. */
  readonly enabled: boolean;
  /** What the gateway sends to itself. It never leaves the process otherwise. */
  readonly ownAuthorization = `Bearer ${randomUUID()}`;
  readonly #tokens: StaticTokens;
  readonly #oidc: OidcProvider | undefined;
  readonly #anonymous: Caller;

  /** Refuses settings that would expose the store by mistake. */
  constructor(settings: GatewaySettings, following: Following) {
    const { oidcIssuer, oidcAudience } = settings;
    this.#tokens = new StaticTokens(settings, following);
    if (oidcIssuer && oidcAudience) {
      this.#oidc = new OidcProvider(oidcIssuer, oidcAudience, settings.oidcRolesClaim);
    } else if (oidcIssuer || oidcAudience) {
      throw new TartanError("invalid-argument", "--oidc-issuer and --oidc-audience go together");
    }

    this.enabled = this.#tokens.inUse || Boolean(oidcIssuer) || settings.anonymousRead;
    if (!this.enabled && !isLoopback(settings.host) && !settings.insecureNoAuth) {
      throw new TartanError(
        "invalid-argument",
        `on --host ${settings.host} anyone on the network could read and erase the store: ` +
          "give --auth-tokens, --auth-tokens-file, --oidc-issuer or --anonymous-read, or accept that with --insecure-no-auth",
      );
    }
    const anonymousRole = settings.anonymousRead ? "read" : undefined;
    this.#anonymous = { role: this.enabled ? anonymousRole : "admin" };
  }

  /** Takes the value of the Authorization header. A wrong token is refused even where none is needed. */
  identify(authorization: string | undefined): Caller | Promise<Caller> {
    if (authorization === this.ownAuthorization) return OWN_CALLER;
    if (!this.enabled || authorization === undefined) return this.#anonymous;
    const token = tokenOf(authorization);
    const known = this.#tokens.find(token);
    if (known) return known;
    if (!this.#oidc) throw new TartanError("unauthenticated", "the token is not valid");
    return this.#oidc.verify(token).then(({ role, name }) => ({ role: role ?? this.#anonymous.role, name }));
  }
}

/** Many SPARQL clients know only Basic authentication, so its password may be the token. */
function tokenOf(authorization: string): string {
  const [, scheme, credentials] = /^(bearer|basic) +(\S+)$/i.exec(authorization) ?? [];
  if (scheme === undefined) throw new TartanError("unauthenticated", "send the token as `Authorization: Bearer TOKEN`");
  if (scheme.toLowerCase() === "bearer") return credentials;
  const userAndPassword = Buffer.from(credentials, "base64").toString();
  return userAndPassword.slice(userAndPassword.indexOf(":") + 1);
}
