import type { Http2SecureServer, Http2Server } from "node:http2";
import type { Socket } from "node:net";
import { promisify } from "node:util";
import { type ConnectionInjector, Server, ServerCredentials, type ServerOptions } from "@grpc/grpc-js";
import type { Certificate, Renewable } from "../../renewable.ts";

/** What a peer may send on one stream, and on one connection, before it hears back. */
const STREAM_WINDOW = 4 * 2 ** 20;
const CONNECTION_WINDOW = 16 * 2 ** 20;
/** The first byte of every TLS handshake. */
const TLS_HANDSHAKE = 0x16;

export interface ServerSecurity {
  /** With an authority, callers must show a certificate of it. */
  readonly certificate?: Renewable<Certificate>;
  /** Whether a port that has a certificate also serves callers without TLS. */
  readonly allowsPlaintext?: boolean;
}

/** A gRPC server that takes bulk data at the speed of the network, and stops when it is forced to. */
export function createServer(options: ServerOptions): Server {
  const server = new Server(options);
  // grpc-js applies its window option to clients only, which leaves a sender waiting out a round trip for every 64 KiB.
  onHttp2Server(server, (http2) => {
    http2.updateSettings({ initialWindowSize: STREAM_WINDOW });
    http2.on("session", (session) => session.setLocalWindowSize(CONNECTION_WINDOW));
  });
  // Nor does it ever finish stopping while a peer that hangs, or failed its handshake, leaves its end of a socket open.
  const sockets = new Set<Socket>();
  onHttp2Server(server, (http2) =>
    http2.on("connection", (socket: Socket) => sockets.add(socket.on("close", () => sockets.delete(socket)))),
  );
  const forceShutdown = server.forceShutdown.bind(server);
  server.forceShutdown = (): void => {
    forceShutdown();
    for (const socket of sockets) socket.destroy();
  };
  return server;
}

/** Gives the port. A renewed certificate is shown to new connections, and the open ones go on. */
export function listen(server: Server, address: string, security: ServerSecurity = {}): Promise<number> {
  const bind = promisify(server.bindAsync.bind(server));
  const { certificate, allowsPlaintext } = security;
  if (!certificate) return bind(address, ServerCredentials.createInsecure());
  const plaintext = allowsPlaintext ? server.createConnectionInjector(ServerCredentials.createInsecure()) : undefined;
  onHttp2Server(server, (http2) => {
    certificate.onRenewal((renewed) => (http2 as Http2SecureServer).setSecureContext(renewed));
    if (plaintext) divertPlaintext(http2, plaintext);
  });
  const { ca, cert, key } = certificate.current;
  const identity = { cert_chain: Buffer.from(cert), private_key: Buffer.from(key) };
  return bind(address, ServerCredentials.createSsl(ca ? Buffer.from(ca) : null, [identity], Boolean(ca)));
}

/** grpc-js offers no public way to the HTTP/2 servers that it makes from now on, so tests hold this to its word. */
function onHttp2Server(server: Server, adapt: (http2: Http2Server) => void): void {
  const create = Reflect.get(server, "createHttp2Server") as (...operands: unknown[]) => Http2Server;
  Reflect.set(server, "createHttp2Server", (...operands: unknown[]): Http2Server => {
    const http2 = create.apply(server, operands);
    adapt(http2);
    return http2;
  });
}

function divertPlaintext(secure: Http2Server, plaintext: ConnectionInjector): void {
  const handshakers = secure.listeners("connection");
  secure.removeAllListeners("connection").on("connection", (socket: Socket) => {
    socket.on("error", () => socket.destroy());
    socket.once("readable", () => {
      const first: Buffer | null = socket.read();
      if (!first) return void socket.destroy();
      socket.unshift(first);
      if (first[0] !== TLS_HANDSHAKE) plaintext.injectConnection(socket);
      else for (const handshake of handshakers) handshake.call(secure, socket);
    });
  });
}
