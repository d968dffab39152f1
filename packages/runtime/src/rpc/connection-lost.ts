import { TartanError } from "../errors.ts";

/**
 * The `unavailable` that a transport raises when a call may have reached its peer and no answer
 * came. A read may be repeated; a write has an unknown outcome. It never crosses the wire as such.
 */
export class ConnectionLost extends TartanError {
  constructor(message: string, options?: ErrorOptions) {
    super("unavailable", message, options);
  }
}
