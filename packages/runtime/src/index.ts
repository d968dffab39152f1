export { type ErrorCode, TartanError } from "./errors.ts";
export { Outbound, type OutboundResponse, type OutboundSettings } from "./outbound/outbound.ts";
export { ConnectionLost } from "./rpc/connection-lost.ts";
export type { CallContext, Client, Endpoint, Handlers } from "./rpc/service.ts";
