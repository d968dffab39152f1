import { TartanError } from "@tartan/runtime/errors";

/** An error that says where in the text it is. Lines and columns count from 1, columns in code points. */
export function syntaxError(text: string, offset: number, cause: string): TartanError {
  let line = 1;
  let column = 1;
  for (let index = 0; index < offset; index++) {
    const code = text.charCodeAt(index);
    if (code === 0x0a || (code === 0x0d && text.charCodeAt(index + 1) !== 0x0a)) {
      line++;
      column = 1;
    } else if (code < 0xdc00 || code > 0xdfff) column++;
  }
  return new TartanError("invalid-argument", `Syntax error at line ${line}, column ${column}: ${cause}`);
}

/** A piece of the text, short enough for a message. */
export function excerpt(text: string): string {
  const [start] = /^[^\r\n]{0,40}/u.exec(text) as RegExpExecArray;
  return `'${start}${start.length < text.length ? "…" : ""}'`;
}
