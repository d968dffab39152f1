import { TartanError } from "@tartan/runtime";
import { ROLES, type Role } from "../settings.ts";

export interface Caller {
  readonly role: Role | undefined;
  /** Absent for a caller who gave no token. */
  readonly name?: string;
}

/** The gateway itself, while it warms up. */
export const OWN_CALLER: Caller = { role: "read", name: "warm-up" };

export function hasRole(caller: Caller, needed: Role): boolean {
  return caller.role !== undefined && ROLES.indexOf(caller.role) >= ROLES.indexOf(needed);
}

export function requireRole(caller: Caller, needed: Role): void {
  if (hasRole(caller, needed)) return;
  if (caller.name === undefined) {
    throw new TartanError("unauthenticated", `this needs a token with the ${needed} role`);
  }
  const held = caller.role ? `the ${caller.role} role` : "no role";
  throw new TartanError("permission-denied", `this needs the ${needed} role, and the token has ${held}`);
}
