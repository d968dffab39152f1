/** What went wrong, in the terms a caller acts on. Each code maps to one gRPC and one HTTP status. */
export type ErrorCode =
  | "invalid-argument"
  | "unsupported-media-type"
  | "not-found"
  | "already-exists"
  | "unauthenticated"
  | "permission-denied"
  | "limit-exceeded"
  | "overloaded"
  | "failed-precondition"
  | "cancelled"
  | "deadline-exceeded"
  /** Nothing was changed, and the same request may succeed later or elsewhere. */
  | "unavailable"
  /** A write lost contact at its commit point: it is either wholly there or wholly absent. */
  | "outcome-unknown"
  | "disk-full"
  | "data-loss"
  | "internal";

/** The one error type that crosses services. Its message is written for the user. */
export class TartanError extends Error {
  override readonly name = "TartanError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }

  /** Gives anything caught a code; what has none is a fault of ours. */
  static from(caught: unknown): TartanError {
    if (caught instanceof TartanError) return caught;
    if (!(caught instanceof Error)) return new TartanError("internal", String(caught));
    if (caught.name === "AbortError" && caught.cause instanceof TartanError) return caught.cause;
    const code = caught.name === "AbortError" ? "cancelled" : "internal";
    return new TartanError(code, caught.message, { cause: caught });
  }
}
