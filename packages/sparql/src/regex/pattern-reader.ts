import { TartanError } from "@tartan/runtime/errors";

/** The pattern is malformed, which SPARQL makes an error of the expression. */
export class InvalidPattern extends Error {}

/** Parsing and matching recurse on groups and classes. */
const DEEPEST_NESTING = 500;
/** Counts characters, and the ranges of the classes, of which `\w` has about 800. It bounds the time to compile. */
const LARGEST_SIZE = 1_000_000;
const LONGEST_EXCERPT = 60;

/** Fails the whole query, since an error of the expression would only drop the solution. */
export function cannotRun(code: "invalid-argument" | "limit-exceeded", pattern: string, reason: string): TartanError {
  const excerpt = pattern.length > LONGEST_EXCERPT ? `${pattern.slice(0, LONGEST_EXCERPT)}…` : pattern;
  return new TartanError(code, `The regular expression ${JSON.stringify(excerpt)} cannot be run: ${reason}.`);
}

/** A position in a pattern, and the limits on reading it. */
export class PatternReader {
  /** The flag `x`, outside classes. */
  skipsBlanks = false;
  private readonly pattern: string;
  private position = 0;
  private depth = 0;
  private size = 0;

  constructor(pattern: string) {
    this.pattern = pattern;
    this.grow(pattern.length);
  }

  /** Empty at the end. */
  peek(): string {
    while (this.skipsBlanks && /[ \t\r\n]/.test(this.pattern[this.position] ?? "")) this.position++;
    const code = this.pattern.codePointAt(this.position);
    return code === undefined ? "" : String.fromCodePoint(code);
  }

  next(): string {
    const character = this.peek();
    this.position += character.length;
    return character || this.invalid("it ends too soon");
  }

  /** Whether `text` comes next. */
  sees(text: string): boolean {
    const { position } = this;
    const found = this.accept(text);
    this.position = position;
    return found;
  }

  accept(text: string): boolean {
    const { position } = this;
    for (const character of text) {
      if (this.peek() !== character) {
        this.position = position;
        return false;
      }
      this.position += character.length;
    }
    return true;
  }

  /** Reads on while each character is one of `allowed`. */
  takeWhile(allowed: RegExp): string {
    let text = "";
    while (allowed.test(this.peek())) text += this.next();
    return text;
  }

  nested<Result>(read: () => Result): Result {
    if (++this.depth > DEEPEST_NESTING) {
      throw cannotRun("limit-exceeded", this.pattern, `it nests more than ${DEEPEST_NESTING} deep`);
    }
    const result = read();
    this.depth--;
    return result;
  }

  grow(amount: number): void {
    this.size += amount;
    if (this.size > LARGEST_SIZE) throw cannotRun("limit-exceeded", this.pattern, "it is too large");
  }

  invalid(problem: string): never {
    throw new InvalidPattern(problem);
  }

  /** For what has a meaning in other dialects: the pattern is then hardly a slip, and its writer must be told. */
  foreign(construct: string): never {
    throw cannotRun("invalid-argument", this.pattern, `XPath has no ${construct}`);
  }
}
