import type { Http2Server } from "node:http2";
import { Server, type ServerOptions } from "@grpc/grpc-js";

/** What a peer may send on one stream, and on one connection, before it hears back. */
const STREAM_WINDOW = 4 * 2 ** 20;
const CONNECTION_WINDOW = 16 * 2 ** 20;

/**
 * A gRPC server that takes bulk data at the speed of the network. grpc-js applies its window option
 * to clients only, which leaves a sender waiting out a round trip for every 64 KiB. It offers no
 * public way to its HTTP/2 servers, so a test holds this one to its word.
 */
export function createServer(options: ServerOptions): Server {
  const server = new Server(options);
  const createHttp2Server = Reflect.get(server, "createHttp2Server") as (...operands: unknown[]) => Http2Server;
  Reflect.set(server, "createHttp2Server", (...operands: unknown[]): Http2Server => {
    const http2 = createHttp2Server.apply(server, operands);
    http2.updateSettings({ initialWindowSize: STREAM_WINDOW });
    return http2.on("session", (session) => session.setLocalWindowSize(CONNECTION_WINDOW));
  });
  return server;
}
