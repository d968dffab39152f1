import type { IncomingMessage, ServerResponse } from "node:http";
import type { Server as HttpsServer } from "node:https";
import type { Socket } from "node:net";
import { TartanError } from "@tartan/runtime";
import { type FastifyError, type FastifyInstance, type FastifyReply, type FastifyRequest, fastify } from "fastify";
import { requireRole } from "../access/caller.ts";
import type { Gateway } from "../gateway.ts";
import type { Role } from "../settings.ts";
import { BrowserGuard, PREFLIGHT_HEADERS } from "./browser-guard.ts";
import { HttpError, sendError } from "./errors.ts";
import { Exchange } from "./exchange.ts";
import { deleteGraph, getGraph, postGraph, putGraph } from "./graph-store.ts";
import { deleteQuery, getMetrics, getQueries, getStatus } from "./operator-routes.ts";
import { BodyReader } from "./request-body.ts";
import { getSparql, postSparql } from "./sparql-protocol.ts";
import { serveWorkbench } from "./workbench.ts";

/** For each method, the least role that may use it. A GET also answers HEAD. */
type Route = Partial<Record<string, readonly [Role, (exchange: Exchange) => Promise<void>]>>;

/** Node's 16 KiB would refuse many a query sent by GET. */
const MAX_HEADER_BYTES = 1 << 20;
const LINGER_MS = 1_000;

function routes(): Record<string, Route> {
  const bodies = new BodyReader();
  const graphStore: Route = {
    GET: ["read", getGraph],
    PUT: ["write", putGraph],
    POST: ["write", postGraph],
    DELETE: ["write", deleteGraph],
  };
  return {
    // Only its body tells whether a POST is an update, which then needs the write role.
    "/sparql": { GET: ["read", getSparql], POST: ["read", (exchange) => postSparql(exchange, bodies)] },
    "/store": graphStore,
    "/store/*": graphStore,
    "/status": { GET: ["read", getStatus] },
    "/metrics": { GET: ["read", getMetrics] },
    "/queries": { GET: ["admin", getQueries] },
    "/queries/:id": { DELETE: ["admin", deleteQuery] },
  };
}

export function createHttpServer(gateway: Gateway): FastifyInstance {
  const options = {
    // Handlers decode their own parameters and bodies, which they must do strictly and as streams.
    routerOptions: { ignoreTrailingSlash: true, querystringParser: () => ({}) },
    clientErrorHandler: refuseMalformed,
    frameworkErrors: refuseAsText,
  };
  const http = { maxHeaderSize: MAX_HEADER_BYTES };
  const app: FastifyInstance = gateway.tls
    ? fastify({ ...options, https: { ...http, ...gateway.tls.current } })
    : fastify({ ...options, http });
  gateway.tls?.onRenewal((renewed) => (app.server as HttpsServer).setSecureContext(renewed));
  // A client that kept its connection would race its next request against the closing of it.
  app.server.prependListener("request", (_request, response) => {
    if (gateway.retiring.aborted) response.setHeader("connection", "close");
  });
  app.setErrorHandler(refuseAsText);
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", (_request, _body, done) => done(null));

  const guard = new BrowserGuard(gateway.settings);
  for (const [path, route] of Object.entries(routes())) {
    const handle = (request: FastifyRequest, reply: FastifyReply): void => {
      reply.hijack();
      serve(gateway, guard, route, request.raw, reply.raw).catch((caught: unknown) => {
        const error = TartanError.from(caught);
        if (error.code === "internal" && !reply.raw.hasHeader("tartan-query-id")) {
          gateway.runtime.logger.error({ err: error, route: path }, "request failed");
        }
        sendError(reply.raw, error);
      });
    };
    // In the first hook, so that fastify spends no time on a body that it is not to parse.
    app.all(path, { onRequest: handle }, () => undefined);
  }

  serveWorkbench(app);
  app.get("/healthz", async () => "ok\n");
  app.get("/readyz", async (_request, reply) =>
    (await gateway.ready()) ? "ready\n" : reply.code(503).send("not ready\n"),
  );
  app.setNotFoundHandler((_request, reply) => {
    const message = "there is no such route; queries go to /sparql, and RDF to /store";
    sendError(reply.hijack().raw, new TartanError("not-found", message));
  });
  return app;
}

async function serve(
  gateway: Gateway,
  guard: BrowserGuard,
  route: Route,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  guard.checkOrigin(request, response);
  const entry = route[request.method === "HEAD" ? "GET" : (request.method as string)];
  if (entry === undefined) {
    const allow = [...Object.keys(route), ...(route.GET ? ["HEAD"] : []), "OPTIONS"].join(", ");
    if (request.method !== "OPTIONS") throw new HttpError(405, `this route takes ${allow}`, { allow });
    response.writeHead(204, { allow, ...PREFLIGHT_HEADERS }).end();
    return;
  }
  const [role, handle] = entry;
  const caller = await gateway.access.identify(request.headers.authorization);
  requireRole(caller, role);
  // A foreign page has no token, so a caller with one may use any name.
  if (caller.name === undefined) guard.checkHost(request.headers.host);
  await handle(new Exchange(gateway, response, caller));
}

/** Gives fastify's own refusals the form of all others. */
function refuseAsText(error: FastifyError, _request: FastifyRequest, reply: FastifyReply): void {
  sendError(reply.hijack().raw, new HttpError(error.statusCode ?? 400, error.message));
}

function refuseMalformed(error: NodeJS.ErrnoException, socket: Socket & { _httpMessage?: ServerResponse }): void {
  if (socket.writableEnded) return;
  const [status, message] =
    error.code === "HPE_HEADER_OVERFLOW"
      ? [
          "431 Request Header Fields Too Large",
          `the URL and headers pass ${MAX_HEADER_BYTES} bytes; send the query by POST`,
        ]
      : ["400 Bad Request", "this is not an HTTP/1.1 request; gRPC has a port of its own (--grpc-port)"];
  // Bytes written into a response that is under way could pass for its end.
  if (!socket.writable || socket._httpMessage) {
    socket.destroy();
    return;
  }
  socket.end(`HTTP/1.1 ${status}\r\nConnection: close\r\nContent-Length: ${message.length + 1}\r\n\r\n${message}\n`);
  // Closing while the client still sends would reset the connection, and lose the message.
  setTimeout(() => socket.destroy(), LINGER_MS).unref();
}
