export { type ErrorCode, TartanError } from "./errors.ts";
export type { CallContext, Client, Endpoint, Handlers } from "./rpc/service.ts";
