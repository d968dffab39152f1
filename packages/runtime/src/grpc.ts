// Apart from the index, so that threads and commands without a network do not load gRPC.
export { bindService, type GrpcContext } from "./rpc/grpc/bind-service.ts";
export { createServer, listen } from "./rpc/grpc/create-server.ts";
export { type GrpcEndpointOptions, joinHostPort, listenGrpc } from "./rpc/grpc/grpc-endpoint.ts";
export { statusOf } from "./rpc/grpc/status.ts";
