import { type ServiceError, status } from "@grpc/grpc-js";

/** What went wrong, in the terms a caller acts on. */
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

/** For failures that gRPC itself reports, which carry no code of Tartan's. */
const TRANSPORT_CODES: Partial<Record<status, ErrorCode>> = {
  [status.DEADLINE_EXCEEDED]: "deadline-exceeded",
  [status.RESOURCE_EXHAUSTED]: "limit-exceeded",
  [status.UNIMPLEMENTED]: "failed-precondition",
};

/** `mayHaveCommitted` says that the gateway had all it needs to commit a write. */
export function errorOfCall(failure: ServiceError, endpoint: string, mayHaveCommitted: boolean): TartanError {
  const code = (failure.metadata.get("tartan-error-code")[0] as ErrorCode | undefined) ?? TRANSPORT_CODES[failure.code];
  const options = { cause: failure };
  if (code !== undefined) return new TartanError(code, failure.details, options);
  const lost = `lost contact with the gateway at ${endpoint}`;
  return mayHaveCommitted
    ? new TartanError("outcome-unknown", `${lost} during a write, which may or may not have been committed`, options)
    : new TartanError("unavailable", `${lost}: ${failure.details}`, options);
}

export function errorOfAbort(signal: AbortSignal): TartanError {
  const options = { cause: signal.reason };
  return signal.reason instanceof Error && signal.reason.name === "TimeoutError"
    ? new TartanError("deadline-exceeded", "the call ran past its deadline", options)
    : new TartanError("cancelled", "the call was cancelled", options);
}
