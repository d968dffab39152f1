import type { Chunks } from "../peek.ts";

/** An entry of an archive, other than a folder. Its path is only ever a name in messages and in base IRIs. */
export type Member =
  /** Its content need not be read, but can be only until the next member is asked for. */
  | { readonly path: string; readonly content: Chunks }
  /** A link or a device. */
  | { readonly path: string; readonly content?: undefined };
