import type { OutgoingHttpHeaders, ServerResponse } from "node:http";
import { type ErrorCode, TartanError } from "@tartan/runtime";

const STATUS_OF: Record<ErrorCode, number> = {
  "invalid-argument": 400,
  unauthenticated: 401,
  "permission-denied": 403,
  "not-found": 404,
  "already-exists": 409,
  "failed-precondition": 409,
  cancelled: 409,
  "limit-exceeded": 413,
  "unsupported-media-type": 415,
  internal: 500,
  "data-loss": 500,
  "outcome-unknown": 502,
  overloaded: 503,
  unavailable: 503,
  "deadline-exceeded": 504,
  "disk-full": 507,
};

const HEADERS_OF: Record<number, OutgoingHttpHeaders> = {
  401: { "www-authenticate": 'Bearer realm="tartan"' },
  503: { "retry-after": "1" },
};

/** A refusal for which HTTP has a status of its own. */
export class HttpError extends TartanError {
  readonly status: number;
  readonly headers: OutgoingHttpHeaders;

  constructor(status: number, message: string, headers: OutgoingHttpHeaders = {}) {
    super("invalid-argument", message);
    this.status = status;
    this.headers = headers;
  }
}

/** Once a response has begun, only a broken connection can tell the client that it is not whole. */
export function sendError(response: ServerResponse, error: TartanError): void {
  if (response.headersSent) {
    // HTTP/1.0 ends a whole response by closing too, so there it takes a reset.
    const { socket } = response;
    if (socket && !("encrypted" in socket) && !response.chunkedEncoding) socket.resetAndDestroy();
    response.destroy();
    return;
  }
  const status = error instanceof HttpError ? error.status : STATUS_OF[error.code];
  const body = `${error.message}\n`;
  response.writeHead(status, {
    ...(error instanceof HttpError ? error.headers : HEADERS_OF[status]),
    "content-type": "text/plain; charset=utf-8",
    "content-length": Buffer.byteLength(body),
    "x-content-type-options": "nosniff",
    "tartan-error-code": error.code,
  });
  response.end(body);
  // What is left of an upload is dropped as it comes, for a client that reads only once it has sent it all.
  response.req
    .unpipe()
    .on("data", () => undefined)
    .resume();
}
