import { Metadata, type StatusObject, status } from "@grpc/grpc-js";
import { type ErrorCode, TartanError } from "../../errors.ts";

const STATUS_CODES: Record<ErrorCode, status> = {
  "invalid-argument": status.INVALID_ARGUMENT,
  "unsupported-media-type": status.INVALID_ARGUMENT,
  "not-found": status.NOT_FOUND,
  "already-exists": status.ALREADY_EXISTS,
  unauthenticated: status.UNAUTHENTICATED,
  "permission-denied": status.PERMISSION_DENIED,
  "limit-exceeded": status.RESOURCE_EXHAUSTED,
  overloaded: status.UNAVAILABLE,
  "failed-precondition": status.FAILED_PRECONDITION,
  cancelled: status.CANCELLED,
  "deadline-exceeded": status.DEADLINE_EXCEEDED,
  unavailable: status.UNAVAILABLE,
  // Not UNAVAILABLE, which clients take as leave to try again.
  "outcome-unknown": status.UNKNOWN,
  "disk-full": status.RESOURCE_EXHAUSTED,
  "data-loss": status.DATA_LOSS,
  internal: status.INTERNAL,
};

/** Many gRPC clients refuse trailers over 8 KiB, and the message travels in one, percent-encoded. */
const LONGEST_DETAILS_BYTES = 2000;

/** The gRPC status of a failure. Its trailer `tartan-error-code` holds the exact code. */
export function statusOf(caught: unknown): StatusObject {
  const { code, message } = TartanError.from(caught);
  const metadata = new Metadata();
  metadata.set("tartan-error-code", code);
  // The round trip also replaces lone surrogates, which cannot be percent-encoded.
  const details = Buffer.from(message).toString("utf8", 0, LONGEST_DETAILS_BYTES);
  return { code: STATUS_CODES[code], details, metadata };
}
