import { hash } from "node:crypto";
import { TartanError } from "@tartan/runtime";
import { ROLES } from "../settings.ts";
import type { Caller } from "./caller.ts";

/** The operator's own tokens. They are looked up by digest, so the time taken tells nothing about them. */
export class StaticTokens {
  readonly #callers = new Map<string, Caller>();

  get size(): number {
    return this.#callers.size;
  }

  /** `place` names an entry in messages, which never quote it. Blank entries and comments are skipped. */
  add(entries: readonly string[], place: (position: number) => string): void {
    for (const [index, entry] of entries.map((text) => text.trim()).entries()) {
      if (entry === "" || entry.startsWith("#")) continue;
      const [, roleName, token, name] = /^(\w+):([!-9;-~]+)(?::(.+))?$/.exec(entry) ?? [];
      const role = ROLES.find((known) => known === roleName);
      if (role === undefined) {
        const form = `ROLE:TOKEN or ROLE:TOKEN:NAME, with ROLE one of ${ROLES.join(", ")}`;
        throw new TartanError("invalid-argument", `${place(index + 1)} is not ${form}`);
      }
      if (this.find(token)) throw new TartanError("invalid-argument", `${place(index + 1)} repeats an earlier token`);
      this.#callers.set(hash("sha256", token), { role, name: name ?? `${role}-token` });
    }
  }

  find(token: string): Caller | undefined {
    return this.#callers.get(hash("sha256", token));
  }
}
