import { hash } from "node:crypto";
import { type Following, Renewable, TartanError } from "@tartan/runtime";
import { type GatewaySettings, ROLES } from "../settings.ts";
import type { Caller } from "./caller.ts";

/** By the digests of their tokens, so the time that a look-up takes tells nothing about those. */
type Callers = ReadonlyMap<string, Caller>;

/** The operator's own tokens. */
export class StaticTokens {
  readonly #listed: { readonly current: Callers };
  readonly #admin: Renewable<Callers> | undefined;
  /** An empty file of tokens lets nobody in; it never opens the store. */
  readonly inUse: boolean;

  constructor({ authTokens, authTokensFile, adminTokenFile }: GatewaySettings, following: Following) {
    const given = callersOf(authTokens, (position) => `entry ${position} of --auth-tokens`);
    const withLines = (text: string): Callers =>
      callersOf(text.split("\n"), (position) => `line ${position} of ${authTokensFile}`, given);
    this.#listed = authTokensFile
      ? new Renewable({ "--auth-tokens-file": authTokensFile }, withLines, following)
      : { current: given };
    if (adminTokenFile)
      this.#admin = new Renewable({ "--admin-token-file": adminTokenFile }, administratorOf, following);
    this.inUse = given.size > 0 || Boolean(authTokensFile || adminTokenFile);
  }

  /** A list can hold an old token beside a new one. The administrator's file cannot, so its last one lingers. */
  find(token: string): Caller | undefined {
    const digest = hash("sha256", token);
    return this.#listed.current.get(digest) ?? this.#admin?.recent.find((callers) => callers.has(digest))?.get(digest);
  }
}

function administratorOf(text: string): Callers {
  const token = text.trim();
  if (/^[!-9;-~]+$/.test(token)) return new Map([[hash("sha256", token), { role: "admin", name: "admin" }]]);
  throw new TartanError(
    "invalid-argument",
    "the file of --admin-token-file must hold one token, with no colon or space",
  );
}

/** `place` names an entry in messages, which never quote it. Blank entries and comments are skipped. */
function callersOf(entries: readonly string[], place: (position: number) => string, earlier?: Callers): Callers {
  const callers = new Map(earlier);
  for (const [index, entry] of entries.map((text) => text.trim()).entries()) {
    if (entry === "" || entry.startsWith("#")) continue;
    const [, roleName, token, name] = /^(\w+):([!-9;-~]+)(?::(.+))?$/.exec(entry) ?? [];
    const role = ROLES.find((known) => known === roleName);
    if (role === undefined) {
      const form = `ROLE:TOKEN or ROLE:TOKEN:NAME, with ROLE one of ${ROLES.join(", ")}`;
      throw new TartanError("invalid-argument", `${place(index + 1)} is not ${form}`);
    }
    const digest = hash("sha256", token);
    if (callers.has(digest)) throw new TartanError("invalid-argument", `${place(index + 1)} repeats an earlier token`);
    callers.set(digest, { role, name: name ?? `${role}-token` });
  }
  return callers;
}
