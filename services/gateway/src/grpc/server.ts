import { type DescFile, type DescMethod, toBinary } from "@bufbuild/protobuf";
import { FileDescriptorProtoSchema } from "@bufbuild/protobuf/wkt";
import {
  type Metadata,
  type Server,
  ServerInterceptingCall,
  type ServerInterceptingCallInterface,
  type ServerMethodDefinition,
} from "@grpc/grpc-js";
import { ReflectionService } from "@grpc/reflection";
import { AdminService } from "@tartan/proto/public/admin";
import { SparqlService } from "@tartan/proto/public/sparql";
import { bindService, createServer, statusOf } from "@tartan/runtime/grpc";
import { requireRole } from "../access/caller.ts";
import type { Gateway } from "../gateway.ts";
import type { Role } from "../settings.ts";
import { adminHandlers } from "./admin-handlers.ts";
import { rememberCaller } from "./call.ts";
import { sparqlHandlers } from "./sparql-handlers.ts";

export const SERVICES = [SparqlService, AdminService];

/** The least role for each call. Health and reflection, which tell nothing of the data, are open to all. */
const ROLE_OF: Record<keyof typeof SparqlService.method | keyof typeof AdminService.method, Role> = {
  query: "read",
  explain: "read",
  match: "read",
  export: "read",
  status: "read",
  update: "write",
  load: "write",
  scale: "admin",
  repartition: "admin",
  backup: "admin",
  restore: "admin",
  listQueries: "admin",
  cancelQuery: "admin",
};

/** The pieces of a load must pass, however low the limit on a query is set. */
const LEAST_MESSAGE_LIMIT = 5 << 20;

export function createGrpcServer(gateway: Gateway): Server {
  const server = createServer({
    "grpc.max_receive_message_length": Math.max(gateway.settings.maxRequestSize, LEAST_MESSAGE_LIMIT),
    "grpc.keepalive_time_ms": 60_000,
    // Its default of 10 MB refuses new calls on a connection that is sending large results.
    "grpc-node.max_session_memory": Number.MAX_SAFE_INTEGER,
    interceptors: [authorizer(gateway)],
  });
  server.addService(...bindService(SparqlService, sparqlHandlers(gateway)));
  server.addService(...bindService(AdminService, adminHandlers(gateway)));

  const files = new Set(SERVICES.flatMap(({ file }) => withImports(file)));
  const fileDescriptorProtos = [...files].map(({ proto }) => Buffer.from(toBinary(FileDescriptorProtoSchema, proto)));
  new ReflectionService({
    tartan: { format: "Protocol Buffer 3 EnumDescriptorProto", type: {}, fileDescriptorProtos },
  }).addToServer(server);
  return server;
}

/** Decides on the metadata alone, so that no message is read from a caller who may not send it. */
function authorizer(
  gateway: Gateway,
): (method: ServerMethodDefinition<unknown, unknown>, call: ServerInterceptingCallInterface) => ServerInterceptingCall {
  const methods = SERVICES.flatMap((service): DescMethod[] => service.methods);
  const roles = new Map(
    methods.map(({ parent, name, localName }) => [
      `/${parent.typeName}/${name}`,
      ROLE_OF[localName as keyof typeof ROLE_OF],
    ]),
  );
  const authorize = async (metadata: Metadata, role: Role): Promise<void> => {
    const caller = await gateway.access.identify(metadata.get("authorization")[0]?.toString());
    requireRole(caller, role);
    rememberCaller(metadata, caller);
  };
  return ({ path }, call) => {
    const role = roles.get(path);
    if (role === undefined) return new ServerInterceptingCall(call);
    let cancelled = false;
    return new ServerInterceptingCall(call, {
      start: (listen) =>
        listen({
          onCancel: () => {
            cancelled = true;
          },
          onReceiveMetadata: (metadata, proceed) =>
            authorize(metadata, role).then(
              () => cancelled || proceed(metadata),
              (error: unknown) => call.sendStatus(statusOf(error)),
            ),
        }),
    });
  };
}

function withImports(file: DescFile): DescFile[] {
  return [...file.dependencies.flatMap(withImports), file];
}
