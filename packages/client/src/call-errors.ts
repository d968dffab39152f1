import { type ServiceError, status } from "@grpc/grpc-js";
import { type ErrorCode, TartanError } from "./errors.ts";

/** For failures that gRPC itself reports, which carry no code of Tartan's. */
const TRANSPORT_CODES: Partial<Record<status, ErrorCode>> = {
  [status.DEADLINE_EXCEEDED]: "deadline-exceeded",
  [status.UNIMPLEMENTED]: "failed-precondition",
};

const PAST_DEADLINE = "the call ran past its own timeout";

/** `mayHaveCommitted` says that the gateway had all it needs to commit a write. */
export function errorOfCall(failure: ServiceError, endpoint: string, mayHaveCommitted: boolean): TartanError {
  const code = (failure.metadata.get("tartan-error-code")[0] as ErrorCode | undefined) ?? TRANSPORT_CODES[failure.code];
  const options = { cause: failure };
  if (failure.details.startsWith("Received message larger than max")) {
    return new TartanError("limit-exceeded", `${failure.details}: the gateway's --max-request-size`, options);
  }
  if (code === "deadline-exceeded" && failure.details.startsWith("Deadline exceeded")) {
    return new TartanError(code, PAST_DEADLINE, options);
  }
  if (code !== undefined) return new TartanError(code, failure.details, options);
  const lost = `lost contact with the gateway at ${endpoint}`;
  return mayHaveCommitted
    ? new TartanError("outcome-unknown", `${lost} during a write, which may or may not have been committed`, options)
    : new TartanError("unavailable", `${lost}: ${failure.details}`, options);
}

export function errorOfAbort(signal: AbortSignal): TartanError {
  const options = { cause: signal.reason };
  return signal.reason instanceof Error && signal.reason.name === "TimeoutError"
    ? new TartanError("deadline-exceeded", PAST_DEADLINE, options)
    : new TartanError("cancelled", "the call was cancelled", options);
}
