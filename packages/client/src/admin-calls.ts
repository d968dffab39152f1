import { AdminService, RepartitionPhase } from "@tartan/proto/public/admin";
import type { Admin, Distribution, RepartitionProgress, RunningQuery, Status } from "./admin.ts";
import { inChunks } from "./chunks.ts";
import { TartanError } from "./errors.ts";
import type { Transport } from "./transport.ts";

const { method } = AdminService;

const PHASES: Record<RepartitionPhase, RepartitionProgress["phase"]> = {
  [RepartitionPhase.UNSPECIFIED]: "reading",
  [RepartitionPhase.READING]: "reading",
  [RepartitionPhase.BUILDING]: "building",
  [RepartitionPhase.CATCHING_UP]: "catching-up",
  [RepartitionPhase.SWITCHING]: "switching",
};

export function adminOver(transport: Transport): Admin {
  return {
    async status(options = {}): Promise<Status> {
      const { distribution, digests } = options;
      return plain(await transport.unary(method.status, [{ distribution, digests }], "read", options));
    },

    async scale(column, rows, options = {}): Promise<void> {
      await transport.unary(method.scale, [{ column, rows }], "write", options);
    },

    async repartition(layout, options = {}): Promise<Distribution> {
      let result: Distribution | undefined;
      for await (const { part } of transport.stream(method.repartition, [layout], "write", options)) {
        if (part.case === "progress") {
          options.onProgress?.({ phase: PHASES[part.value.phase], fraction: part.value.fraction });
        } else if (part.case === "result") {
          result = plain(part.value);
        }
      }
      if (result === undefined) throw new TartanError("internal", "the repartition ended without a result");
      return result;
    },

    async *backup(options = {}): AsyncGenerator<Uint8Array> {
      for await (const { data } of transport.stream(method.backup, [{}], "read", options)) yield data;
    },

    async restore(backup, options = {}): Promise<{ quads: number }> {
      const requests = inChunks(backup, (data) => ({ data }));
      return plain(await transport.unary(method.restore, requests, "write", options));
    },

    async queries(options = {}): Promise<RunningQuery[]> {
      return plain((await transport.unary(method.listQueries, [{}], "read", options)).queries);
    },

    async cancel(id, options = {}): Promise<void> {
      await transport.unary(method.cancelQuery, [{ id }], "write", options);
    },
  };
}

type Plain<T> = T extends bigint ? number : T extends object ? { [Key in keyof T]: Plain<T[Key]> } : T;

/** A message as data that JSON can hold. */
function plain<T>(message: T): Plain<T> {
  const keep = (key: string, value: unknown): unknown => {
    if (key === "$typeName" || key === "$unknown") return undefined;
    return typeof value === "bigint" ? Number(value) : value;
  };
  return JSON.parse(JSON.stringify(message, keep));
}
