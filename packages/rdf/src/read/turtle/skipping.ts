import type { Cursor } from "./cursor.ts";

/** A string or an IRI, closed or not, or a comment. A long string that is not closed leaves its opening in group 1. */
const QUOTED = /""".*?"""|'''.*?'''|("""|''')|"[^"\\]*(?:\\.[^"\\]*)*"?|'[^'\\]*(?:\\.[^'\\]*)*'?|<[^>]*>?|#.*/gs;
const GOES_ON = /"""|'''|\{|[;,[(]\s*$/;
const DIRECTIVE = /(^|[\s.])@(prefix|base)\b|^\s*(prefix|base)\s/i;
/** A statement that has not ended after so many lines is no line with a missing dot. */
const MOST_OPEN_LINES = 8;

/** The latest start of a line at which no statement and no graph was open. */
export interface Mark {
  readonly at: number;
  readonly line: number;
  /** Statements before it. */
  readonly count: number;
}

/**
 * Whether the fault at the cursor can be blamed on the marked line alone. After any other the rest of the file is
 * in doubt.
 */
export function isToBlame(mark: Mark, cursor: Cursor): boolean {
  const lines = Math.max(1, cursor.line - mark.line);
  if (lines > MOST_OPEN_LINES) return false;
  for (let at = mark.at, left = lines; left > 0; at = cursor.afterLine(at), left--) {
    if (!standsAlone(cursor.text(at, cursor.lineEnd(at)))) return false;
  }
  return true;
}

/** Whether the meaning of the lines that follow cannot depend on this one. */
function standsAlone(line: string): boolean {
  const bare = `${line.replace(QUOTED, " $1")} `;
  return !GOES_ON.test(bare) && !DIRECTIVE.test(bare);
}
