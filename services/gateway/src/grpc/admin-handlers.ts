import type { MessageInitShape } from "@bufbuild/protobuf";
import type { DistributionResponse } from "@tartan/proto/internal/partitioner";
import type { AdminService, DistributionSchema, StatusResponseSchema } from "@tartan/proto/public/admin";
import type { Handlers } from "@tartan/runtime";
import type { GrpcContext } from "@tartan/runtime/grpc";
import type { Gateway } from "../gateway.ts";
import { readStatus, type Status } from "../status.ts";
import { callerOf, describe, sessionOf } from "./call.ts";

export function adminHandlers(gateway: Gateway): Handlers<typeof AdminService, GrpcContext> {
  const { requests, store, allGateways } = gateway;
  return {
    async status({ distribution, digests }, call) {
      const question = { caller: callerOf(call), session: sessionOf(call), distribution, digests, signal: call.signal };
      return statusMessage(await readStatus(gateway, question));
    },

    async scale({ column, rows }, call) {
      await store.scale({ column, rows }, call);
      return {};
    },

    repartition: ({ placement, columns, graphColumns }, call) =>
      requests.stream(describe(call, "repartition"), async function* ({ context }) {
        for await (const { part } of store.repartition({ placement, columns, graphColumns }, context)) {
          if (part.case === "result") yield { part: { case: part.case, value: distributionMessage(part.value) } };
          if (part.case === "progress") {
            // The public and the internal phases have the same numbers.
            yield {
              part: { case: part.case, value: { phase: part.value.phase as number, fraction: part.value.fraction } },
            };
          }
        }
      }),

    backup: (_request, call) =>
      requests.stream(describe(call, "backup"), async function* ({ context }) {
        for await (const { data } of store.backup(context)) yield { data };
      }),

    restore: (pieces, call) =>
      requests.run(describe(call, "restore"), async ({ context }) => {
        async function* forwarded(): AsyncGenerator<{ data: Uint8Array }> {
          for await (const { data } of pieces) yield { data };
        }
        return { quads: count((await store.restore(forwarded(), context)).quads) };
      }),

    listQueries: async () => ({ queries: await allGateways.list() }),

    async cancelQuery({ id }) {
      await allGateways.cancel(id);
      return {};
    },
  };
}

function statusMessage(status: Status): MessageInitShape<typeof StatusResponseSchema> {
  return {
    ...fieldsOf(status),
    distribution: status.distribution && distributionMessage(status.distribution),
    services: status.services.map(fieldsOf),
    columns: status.columns.map((column) => ({
      ...fieldsOf(column),
      version: count(column.version),
      quads: count(column.quads),
      rows: column.rows.map((row) => ({
        ...fieldsOf(row),
        version: count(row.version),
        quads: count(row.quads),
        bytes: count(row.bytes),
        cacheHits: count(row.cacheHits),
        cacheMisses: count(row.cacheMisses),
      })),
    })),
  };
}

function distributionMessage(distribution: DistributionResponse): MessageInitShape<typeof DistributionSchema> {
  const { placement, quads, balance, terms, sharedTerms } = distribution;
  return { placement, balance, quads: quads.map(count), terms: count(terms), sharedTerms: count(sharedTerms) };
}

/** The fields of an internal message, to fill the public one of the same shape. */
function fieldsOf<Message extends { $typeName: string; $unknown?: unknown }>(
  message: Message,
): Omit<Message, "$typeName" | "$unknown"> {
  const { $typeName, $unknown, ...fields } = message;
  return fields;
}

function count(value: number): bigint {
  return BigInt(Math.max(0, Math.round(value)));
}
