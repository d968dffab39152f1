/** One piece of a regular expression with its quantifier: an escape, a class without a subtraction, or a character. */
const PIECE = /(\\[pP]\{[^}]*\}|\\.|\[(?:\\.|[^\\[\]])*\]|.)([?*+]\??|\{[^}]*\}\??)?/gsu;

/** The longest plain text that every match of a pattern contains; empty if there is none, or it is hard to tell. */
export function requiredText(pattern: string): string {
  let longest = "";
  let run = "";
  let depth = 0;
  for (const [, piece, quantifier] of pattern.matchAll(PIECE)) {
    if (piece === "[" || (piece === "|" && depth === 0)) return "";
    if (piece === "(") depth++;
    const character = /^(?:\\([.?*+(){}|^$[\]-])|([^\\.()[|^$]))$/u.exec(piece);
    const isRequired = character && depth === 0 && (!quantifier || quantifier.startsWith("+"));
    if (isRequired) run += character[1] ?? character[2];
    if (run.length > longest.length) longest = run;
    if (!isRequired || quantifier) run = "";
    if (piece === ")") depth--;
  }
  return longest;
}
