import type { CharacterSet } from "./character-set.ts";

export type Anchor = "start" | "end" | "lineStart" | "lineEnd" | "wordBoundary" | "noWordBoundary";

/** A pattern with its flags worked in, so that no matcher needs to know them. */
export type RegexNode =
  /** One character of the set. */
  | { readonly type: "set"; readonly set: CharacterSet }
  | { readonly type: "sequence" | "choice"; readonly parts: readonly RegexNode[] }
  | { readonly type: "group"; readonly number: number; readonly body: RegexNode }
  | {
      readonly type: "repeat";
      readonly body: RegexNode;
      readonly least: number;
      readonly most: number;
      readonly isGreedy: boolean;
    }
  | { readonly type: "anchor"; readonly anchor: Anchor }
  | { readonly type: "backReference"; readonly number: number; readonly ignoresCase: boolean }
  | { readonly type: "lookAround"; readonly body: RegexNode; readonly isBehind: boolean; readonly isNegated: boolean };

export interface RegexTree {
  readonly root: RegexNode;
  /** How many groups capture. */
  readonly groups: number;
}

export interface Match {
  readonly start: number;
  readonly end: number;
  /** The text of a group, or with 0 of the whole match. Undefined for a group that took no part in it. */
  group(number: number): string | undefined;
}

export function someNode(node: RegexNode, accepts: (node: RegexNode) => boolean): boolean {
  if (accepts(node)) return true;
  return "body" in node
    ? someNode(node.body, accepts)
    : "parts" in node && node.parts.some((part) => someNode(part, accepts));
}
