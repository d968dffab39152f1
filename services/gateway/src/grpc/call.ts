import type { Metadata } from "@grpc/grpc-js";
import type { GrpcContext } from "@tartan/runtime/grpc";
import type { Caller } from "../access/caller.ts";
import type { RequestKind } from "../requests/request-metrics.ts";
import type { RequestDescription } from "../requests/running-request.ts";

const NOBODY: Caller = { role: undefined };

/** A call's metadata is the one object that both an interceptor and the handler see. */
const callers = new WeakMap<Metadata, Caller>();

export function rememberCaller(metadata: Metadata, caller: Caller): void {
  callers.set(metadata, caller);
}

export function callerOf({ metadata }: GrpcContext): Caller {
  return callers.get(metadata) ?? NOBODY;
}

export function sessionOf({ metadata }: GrpcContext): string {
  return metadata.get("tartan-session")[0]?.toString() ?? "";
}

export function describe(call: GrpcContext, kind: RequestKind, text?: string): RequestDescription {
  const timeout = call.deadline === undefined ? undefined : call.deadline - Date.now();
  return { kind, text, timeout, caller: callerOf(call), session: sessionOf(call), signal: call.signal };
}
