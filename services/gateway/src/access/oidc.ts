import { TartanError } from "@tartan/runtime";
import { createRemoteJWKSet, errors, type JWTPayload, type JWTVerifyGetKey, jwtVerify } from "jose";
import { ROLES } from "../settings.ts";
import type { Caller } from "./caller.ts";

const DISCOVERY_TIMEOUT_MS = 5_000;
const DISCOVERY_RETRY_MS = 1_000;
const CLOCK_TOLERANCE_SECONDS = 30;

/** Checks the JWTs of one OpenID Connect provider. The provider need not be up when the gateway starts. */
export class OidcProvider {
  readonly #issuer: string;
  readonly #audience: string;
  readonly #rolesClaim: string;
  #keys: Promise<JWTVerifyGetKey> | undefined;

  constructor(issuer: string, audience: string, rolesClaim: string) {
    this.#issuer = issuer;
    this.#audience = audience;
    this.#rolesClaim = rolesClaim;
  }

  async verify(token: string): Promise<Caller> {
    try {
      const { payload } = await jwtVerify(token, this.#key, {
        issuer: this.#issuer,
        audience: this.#audience,
        requiredClaims: ["exp"],
        clockTolerance: CLOCK_TOLERANCE_SECONDS,
      });
      const granted = this.#rolesOf(payload);
      return { role: ROLES.findLast((role) => granted.includes(role)), name: payload.sub ?? "jwt" };
    } catch (error) {
      if (error instanceof TartanError) throw error;
      // No cause is kept: jose's errors carry the token's claims.
      throw new TartanError("unauthenticated", `the token is not valid: ${(error as Error).message}`);
    }
  }

  readonly #key: JWTVerifyGetKey = async (header, token) => {
    try {
      this.#keys ??= this.#discover();
      return await (await this.#keys)(header, token);
    } catch (error) {
      const ofToken = [errors.JWKSNoMatchingKey, errors.JWKSMultipleMatchingKeys, errors.JOSENotSupported];
      if (ofToken.some((kind) => error instanceof kind)) throw error;
      throw new TartanError("unavailable", `cannot get the keys of --oidc-issuer: ${(error as Error).message}`);
    }
  };

  async #discover(): Promise<JWTVerifyGetKey> {
    try {
      const url = `${this.#issuer.replace(/\/$/, "")}/.well-known/openid-configuration`;
      const response = await fetch(url, { signal: AbortSignal.timeout(DISCOVERY_TIMEOUT_MS) });
      if (!response.ok) throw new Error(`its discovery document gave status ${response.status}`);
      const { jwks_uri } = (await response.json()) as { jwks_uri: string };
      return createRemoteJWKSet(new URL(jwks_uri));
    } catch (error) {
      // The failure is remembered for a moment, so that requests do not hammer a provider that is down.
      setTimeout(() => {
        this.#keys = undefined;
      }, DISCOVERY_RETRY_MS).unref();
      throw error;
    }
  }

  /** A claim's own name may hold dots, as a URL does, so it is tried whole before it is taken for a path. */
  #rolesOf(payload: JWTPayload): unknown[] {
    const step = (value: unknown, name: string): unknown => (value as JWTPayload | undefined)?.[name];
    const claim = payload[this.#rolesClaim] ?? this.#rolesClaim.split(".").reduce(step, payload);
    if (typeof claim === "string") return claim.split(" ");
    return Array.isArray(claim) ? claim : [];
  }
}
