/** What went wrong. These are the server's own codes, spelt out so that the package stands alone. */
export type ErrorCode =
  | "invalid-argument"
  | "unsupported-media-type"
  | "not-found"
  | "already-exists"
  | "unauthenticated"
  | "permission-denied"
  | "limit-exceeded"
  /** The gateway's queue is full. Nothing was changed. */
  | "overloaded"
  | "failed-precondition"
  | "cancelled"
  | "deadline-exceeded"
  /** Nothing was changed, and the same request may succeed later. */
  | "unavailable"
  /** Contact was lost during a write: it is either wholly there or wholly absent. */
  | "outcome-unknown"
  | "disk-full"
  | "data-loss"
  | "internal";

/** Every failure of a call. Its message is written for the user. */
export class TartanError extends Error {
  override readonly name = "TartanError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
