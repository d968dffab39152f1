import { once } from "node:events";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { get } from "node:https";
import { join } from "node:path";
import { factory, pattern } from "@tartan/client";
import { AdminService } from "@tartan/proto/public/admin";
import { SparqlService } from "@tartan/proto/public/sparql";
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from "jose";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { issue } from "../support/certificate.ts";
import { eventually } from "../support/eventually.ts";
import { startStore, temporaryFolder } from "../support/index.ts";
import { addGateway, all, posted, send, sparqlUrl } from "./gateways.ts";

const ROLES = ["read", "write", "admin"];
const authTokens = ROLES.map((role) => `${role}:secret-${role}`);
const TRIPLE = "<urn:a> <urn:p> <urn:b> .";
const FORM = "application/x-www-form-urlencoded";
const bearer = (token) => (token ? { authorization: `Bearer ${token}` } : {});
const codeOf = (call) =>
  call.then(
    () => "ok",
    (error) => error.code,
  );

let store;
beforeAll(async () => {
  store = await startStore();
});
afterAll(() => store.stop());

/** The least role, the route, the request, and the status that it gets when it is let in. */
const ROUTES = [
  [undefined, "/healthz", {}, 200],
  [undefined, "/readyz", {}, 200],
  ["read", "/sparql", {}, 200],
  ["read", "/sparql?query=ASK{}", {}, 200],
  ["read", "/sparql?query=ASK{}&analyze", {}, 200],
  ["read", "/sparql", posted("application/sparql-query", "ASK {}"), 200],
  ["read", "/sparql", posted(FORM, "query=ASK{}"), 200],
  ["read", "/sparql", posted(FORM, "query=CLEAR+ALL"), 400],
  ["read", "/store", {}, 200],
  ["read", "/store?default", { method: "HEAD" }, 200],
  ["read", "/store/absent", {}, 404],
  ["read", "/status", {}, 200],
  ["read", "/metrics", {}, 200],
  ["write", "/sparql", posted("application/sparql-update", "CLEAR ALL"), 204],
  ["write", "/sparql", posted(FORM, "update=CLEAR+ALL"), 204],
  ["write", "/store?default", posted("text/turtle", TRIPLE), 200],
  ["write", "/store/graph", { ...posted("text/turtle", TRIPLE), method: "PUT" }, 201],
  ["write", "/store", { method: "DELETE" }, 200],
  ["admin", "/status?digests", {}, 200],
  ["admin", "/queries", {}, 200],
  ["admin", "/queries/absent", { method: "DELETE" }, 404],
];

/** By the name of its gRPC method: the least role, the call, and its outcome when it is let in. */
const CALLS = {
  query: ["read", (client) => client.ask("ASK {}")],
  explain: ["read", (client) => client.explain("ASK {}")],
  match: ["read", (client) => all(client.match(pattern("?s", factory.namedNode("urn:p"), "?o")))],
  export: ["read", (client) => all(client.export())],
  status: ["read", (client) => client.admin.status()],
  load: ["write", (client) => client.load({ data: TRIPLE, format: "turtle" })],
  update: ["write", (client) => client.update("CLEAR ALL")],
  scale: ["admin", (client) => client.admin.scale(0, 1)],
  repartition: ["admin", (client) => client.admin.repartition({ placement: "unheard-of" }), "invalid-argument"],
  backup: ["admin", (client) => all(client.admin.backup())],
  restore: ["admin", (client) => client.admin.restore([Buffer.from("this is no backup file")]), "invalid-argument"],
  listQueries: ["admin", (client) => client.admin.queries()],
  cancelQuery: ["admin", (client) => client.admin.cancel("absent"), "not-found"],
};

describe.each([
  ["no token", {}, undefined, undefined],
  ["no token, with anonymous read", { anonymousRead: true }, undefined, "read"],
  ["a wrong token, with anonymous read", { anonymousRead: true }, "secret-wrong", undefined],
  ...ROLES.map((role) => [`the ${role} role`, {}, `secret-${role}`, role]),
])("a caller with %s", (_, settings, token, role) => {
  const allowed = (needed) => ROLES.indexOf(role) >= ROLES.indexOf(needed);
  const known = role !== undefined && token !== undefined;

  test("reaches exactly the routes of that role", async () => {
    const gateway = await addGateway(store, { authTokens, ...settings });
    for (const [needed, path, sent, status] of ROUTES) {
      const reply = await send(gateway.url + path, { ...sent, headers: { ...sent.headers, ...bearer(token) } });
      expect(reply.status, `${sent.method} ${path}`).toBe(allowed(needed) ? status : known ? 403 : 401);
      if (reply.status === 401) expect(reply.headers["www-authenticate"]).toMatch(/^Bearer/);
      expect(reply.body).not.toContain("secret");
    }
    expect(gateway.log.join()).not.toContain("secret");
  });

  test("reaches exactly the calls of that role", async () => {
    const gateway = await addGateway(store, { authTokens, ...settings });
    const client = gateway.client({ token });
    for (const [name, [needed, call, outcome = "ok"]] of Object.entries(CALLS)) {
      const refusal = known ? "permission-denied" : "unauthenticated";
      expect(await codeOf(call(client)), name).toBe(allowed(needed) ? outcome : refusal);
    }
    expect(gateway.log.join()).not.toContain("secret");
  });
});

test("the table of calls leaves none out", () => {
  expect(Object.keys(CALLS).sort()).toEqual(Object.keys({ ...SparqlService.method, ...AdminService.method }).sort());
});

test("only an admin sees the addresses of services", async () => {
  const gateway = await addGateway(store, { authTokens });
  const addresses = async (token) => {
    const { services, columns } = await gateway.client({ token }).admin.status();
    return [...services, ...columns[0].rows].map(({ address }) => address);
  };
  expect((await addresses("secret-write")).join("")).toBe("");
  expect(await addresses("secret-admin")).not.toContain("");
});

describe("static tokens", () => {
  const tokenFile = (text) => {
    const path = join(temporaryFolder(), "tokens");
    writeFileSync(path, text);
    return path;
  };

  test("come from a file too, and may be sent as a Basic password", async () => {
    const gateway = await addGateway(store, { authTokensFile: tokenFile("# ours\r\n\r\nread:s3cret=:Reports\r\n") });
    const basic = (password) => ({ headers: { authorization: `Basic ${btoa(`anyone:${password}`)}` } });
    expect((await send(sparqlUrl(gateway, "ASK {}"), basic("s3cret="))).status).toBe(200);
    expect((await send(sparqlUrl(gateway, "ASK {}"), basic("s3cret"))).status).toBe(401);
  });

  test("in an empty file let nobody in", async () => {
    const gateway = await addGateway(store, { authTokensFile: tokenFile("") });
    expect((await send(sparqlUrl(gateway, "ASK {}"))).status).toBe(401);
  });

  test.each([
    [{ authTokens: ["read:one", "s3cret"] }, /^entry 2 of --auth-tokens is not ROLE:TOKEN/],
    [{ authTokens: ["root:s3cret"] }, /read, write, admin/],
    [{ authTokens: ["read:s3cret", "admin:s3cret"] }, /repeats/],
    [{ authTokensFile: "admin:s3cret" }, /--auth-tokens-file/],
    [{ oidcIssuer: "http://127.0.0.1" }, /--oidc-audience/],
    [{ tlsCert: "cert.pem" }, /--tls-key/],
    [{ corsOrigins: ["example.org"] }, /--cors-origins takes a URL/],
  ])("and other settings are refused at the start, unquoted: %j", async (settings, message) => {
    const error = await addGateway(store, settings).catch((caught) => caught);
    expect(error.message).toMatch(message);
    expect(error.message).not.toContain("s3cret");
  });
});

describe("JWTs", () => {
  async function startProvider() {
    const { publicKey, privateKey } = await generateKeyPair("ES256");
    const keys = [{ ...(await exportJWK(publicKey)), kid: "1" }];
    const provider = { up: true };
    const server = createServer((request, response) => {
      const document = request.url === "/keys" ? { keys } : { issuer, jwks_uri: `${issuer}/keys` };
      response.writeHead(provider.up ? 200 : 500, { connection: "close" }).end(JSON.stringify(document));
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    onTestFinished(() => server.close());
    const issuer = `http://127.0.0.1:${server.address().port}`;
    const claims = {
      iss: issuer,
      aud: "tartan",
      sub: "reports",
      exp: Date.now() / 1000 + 600,
      roles: ["other", "write"],
    };
    const sign = (changes = {}, key = privateKey, alg = "ES256") =>
      new SignJWT({ ...claims, ...changes }).setProtectedHeader({ alg, kid: "1" }).sign(key);
    return Object.assign(provider, { claims, sign, settings: { oidcIssuer: issuer, oidcAudience: "tartan" } });
  }
  const update = async (gateway, token) => {
    const sent = posted("application/sparql-update", "CLEAR ALL", bearer(await token));
    return (await send(`${gateway.url}/sparql`, sent)).status;
  };

  test("give the role that they claim, when the provider signed them for this audience", async () => {
    const { sign, settings, claims } = await startProvider();
    const gateway = await addGateway(store, settings);
    const token = await sign();
    expect(await update(gateway, token)).toBe(204);
    expect(await codeOf(gateway.client({ token: () => sign() }).update("CLEAR ALL"))).toBe("ok");
    expect(await codeOf(gateway.client({ token }).admin.queries())).toBe("permission-denied");
    expect(await update(gateway, sign({ roles: "openid read" }))).toBe(403);
    expect(await update(gateway, sign({ roles: undefined }))).toBe(403);
    const invalid = [
      sign({ aud: "another" }),
      sign({ iss: "http://127.0.0.1" }),
      sign({ exp: 1 }),
      sign({ exp: undefined }),
      sign({}, (await generateKeyPair("ES256")).privateKey),
      sign({}, new Uint8Array(32), "HS256"),
      new UnsecuredJWT(claims).encode(),
      "nonsense",
    ];
    for (const other of invalid) expect(await update(gateway, other)).toBe(401);
    expect(gateway.log.join()).not.toContain(token);
  });

  test.each([
    ["realm_access.roles", { realm_access: { roles: ["admin"] } }],
    ["https://example.org/roles", { "https://example.org/roles": "admin" }],
  ])("may hold their roles at %s", async (oidcRolesClaim, changes) => {
    const { sign, settings } = await startProvider();
    const gateway = await addGateway(store, { ...settings, oidcRolesClaim });
    expect(await update(gateway, sign(changes))).toBe(204);
    expect(await update(gateway, sign())).toBe(403);
  });

  test("are answered with 503 until the provider is up", async () => {
    const provider = await startProvider();
    provider.up = false;
    const gateway = await addGateway(store, provider.settings);
    expect(await update(gateway, provider.sign())).toBe(503);
    provider.up = true;
    await vi.waitUntil(async () => (await update(gateway, provider.sign())) === 204, {
      timeout: 30_000,
      interval: 200,
    });
  });
});

test("with a certificate, both ports speak TLS and nothing else", async () => {
  const { cert, key } = issue({ names: "DNS:tartan.test" });
  const gateway = await addGateway(store, { tlsCert: cert, tlsKey: key });
  const ca = readFileSync(cert);
  const serverName = "tartan.test";

  const [response] = await once(get(sparqlUrl(gateway, "ASK {}"), { ca, servername: serverName }), "response");
  expect(response.resume().statusCode).toBe(200);
  expect(await gateway.client({ tls: { ca, serverName } }).ask("ASK {}")).toBe(true);
  await expect(send(`${gateway.url.replace("https", "http")}/healthz`)).rejects.toThrow();
  for (const tls of [false, { serverName }, { ca, serverName: "another.test" }]) {
    expect(await codeOf(gateway.client({ tls, retries: 0 }).ask("ASK {}"))).toBe("unavailable");
  }
});

test("a renewed certificate and new tokens are taken up with no restart", async () => {
  const [first, renewed] = [issue({ names: "DNS:tartan.test" }), issue({ names: "DNS:tartan.test" })];
  const [authTokensFile, adminTokenFile] = ["tokens", "admin"].map((name) => join(temporaryFolder(), name));
  const writeTokens = (age) => {
    writeFileSync(authTokensFile, `read:${age}-reader\n`);
    writeFileSync(adminTokenFile, `${age}-admin\n`);
  };
  writeTokens("old");
  const gateway = await addGateway(store, { tlsCert: first.cert, tlsKey: first.key, authTokensFile, adminTokenFile });
  writeTokens("new");
  copyFileSync(renewed.cert, first.cert);
  copyFileSync(renewed.key, first.key);

  const tls = { ca: readFileSync(renewed.cert), serverName: "tartan.test" };
  const tokens = ["old-reader", "new-reader", "old-admin", "new-admin"];
  const listQueries = (token) => codeOf(gateway.client({ tls, token, retries: 0 }).admin.queries());
  await eventually(async () =>
    expect(await Promise.all(tokens.map(listQueries))).toEqual(["unauthenticated", "permission-denied", "ok", "ok"]),
  );
  const [response] = await once(get(`${gateway.url}/readyz`, { ca: tls.ca, servername: tls.serverName }), "response");
  expect(response.resume().statusCode).toBe(200);
});

test("a gateway that is about to stop still answers, and has its clients connect anew", async () => {
  const gateway = await addGateway(store);
  gateway.retire();
  const { status, headers } = await send(sparqlUrl(gateway, "ASK {}"), { headers: { connection: "keep-alive" } });
  expect([status, headers.connection, (await send(`${gateway.url}/readyz`)).status]).toEqual([200, "close", 503]);
});

describe("a web page", () => {
  const insert = (gateway, headers) =>
    send(`${gateway.url}/sparql`, posted(FORM, `update=INSERT DATA { ${TRIPLE} }`, headers));

  test.each([
    ["posts a form", { origin: "https://foreign.example", "sec-fetch-site": "cross-site" }],
    ["posts from a sandboxed frame", { origin: "null" }],
    ["is on another local port", { origin: "http://127.0.0.1:1", "sec-fetch-site": "same-site" }],
    ["includes it as a script", { "sec-fetch-site": "cross-site" }],
    ["has rebound its name", { host: "foreign.example:7070", origin: "http://foreign.example:7070" }],
    ["has rebound a name that looks local", { host: "localhost.foreign.example" }],
  ])("that %s can neither read nor write an open store", async (_, headers) => {
    await store.client.update("CLEAR ALL");
    const replies = [
      await insert(store, headers),
      await send(`${store.url}/store?default`, posted("text/plain", TRIPLE, headers)),
      await send(sparqlUrl(store, "ASK {}"), { headers }),
      await send(`${store.url}/store`, { headers }),
    ];
    expect(replies.map(({ status }) => status)).toEqual([403, 403, 403, 403]);
    expect(await store.client.ask("ASK { ?s ?p ?o }")).toBe(false);
  });

  test("of the gateway's own origin is let in, under any of its names", async () => {
    const gateway = await addGateway(store, { publicUrl: "https://db.example" });
    for (const host of ["localhost:7070", "[::1]:7070", "db.example"]) {
      expect((await insert(gateway, { host, origin: `http://${host}` })).status).toBe(204);
    }
    expect((await insert(gateway, { origin: "https://db.example" })).status).toBe(204);
  });

  test("of an allowed origin passes the preflight, and can read answers and errors", async () => {
    const origin = "https://app.example";
    const gateway = await addGateway(store, { authTokens, corsOrigins: [`${origin}/`] });
    const preflight = await send(`${gateway.url}/sparql`, { method: "OPTIONS", headers: { origin } });
    const replies = [
      preflight,
      await insert(gateway, { origin, ...bearer("secret-write") }),
      await insert(gateway, { origin }),
    ];
    expect(preflight.headers["access-control-allow-headers"]).toContain("Authorization");
    expect(replies.map(({ status }) => status)).toEqual([204, 204, 401]);
    for (const { headers } of replies) expect(headers["access-control-allow-origin"]).toBe(origin);
    const other = await send(`${gateway.url}/sparql`, {
      method: "OPTIONS",
      headers: { origin: `${origin}.foreign.example` },
    });
    expect(other.status).toBe(403);
    expect(other.headers).not.toHaveProperty("access-control-allow-origin");
  });
});
