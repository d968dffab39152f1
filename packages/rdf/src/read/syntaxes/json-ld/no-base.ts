import { noBase } from "../../refusal.ts";

/** JSON-LD drops relative IRIs when there is no base. Resolved against this one, they can be seen and refused. */
export const NO_BASE = "no-base://";

export function requireBase(iri: string): void {
  if (iri.startsWith(NO_BASE)) throw noBase(iri.slice(NO_BASE.length + 1));
}
