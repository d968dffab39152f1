import type { RegexNode } from "./tree.ts";

export interface RequiredText {
  /** Empty if there is none, or it is hard to tell. */
  readonly text: string;
  /** Whether a match may have it in another case. */
  readonly ignoresCase: boolean;
}

/** The longest plain text that every match of a pattern contains. */
export function requiredText(root: RegexNode): RequiredText {
  const nothing = { text: "", ignoresCase: false };
  let longest = nothing;
  let run = nothing;
  const visit = (node: RegexNode): void => {
    if (node.type === "sequence") node.parts.forEach(visit);
    else if (node.type === "group") visit(node.body);
    else if (node.type === "set" && node.written !== undefined) {
      const [[first, last], another] = node.set;
      run = { text: run.text + node.written, ignoresCase: run.ignoresCase || first < last || another !== undefined };
      if (run.text.length > longest.text.length) longest = run;
    } else {
      if (node.type === "repeat" && node.least > 0) visit(node.body);
      run = nothing;
    }
  };
  visit(root);
  return longest;
}
