import { TartanError } from "@tartan/runtime";

export function requestTooLarge(limit: number): TartanError {
  return new TartanError(
    "limit-exceeded",
    `the request is larger than the limit of ${limit} bytes (--max-request-size)`,
  );
}
