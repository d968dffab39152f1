import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { MessageChannel } from "node:worker_threads";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { createContext } from "../context.ts";
import { TartanError } from "../errors.ts";
import { createLogger } from "../logger.ts";
import { MetricsRegistry } from "../metrics/registry.ts";
import { ConnectionLost } from "./connection-lost.ts";
import { EARLY_REFUSALS, Echo, refusing } from "./echo.fixture.ts";
import { listenGrpc } from "./grpc/grpc-endpoint.ts";
import { LocalNetwork } from "./local-network.ts";

const transports = {
  async direct(observers) {
    const network = new LocalNetwork();
    return { server: network.endpoint("server", observers), caller: network.endpoint("caller"), close() {} };
  },
  async "message port"(observers) {
    const [near, far] = [new LocalNetwork("near"), new LocalNetwork("far")];
    const { port1, port2 } = new MessageChannel();
    near.link("far", port1);
    far.link("near", port2);
    return { server: far.endpoint("server", observers), caller: near.endpoint("caller"), close: () => near.close() };
  },
  async gRPC(observers) {
    const server = await listenGrpc({ host: "127.0.0.1", port: 0, observers });
    const caller = await listenGrpc({ host: "127.0.0.1", port: 0 });
    return { server, caller, close: () => caller.close().then(() => server.close()) };
  },
};

const message = (text) => ({ value: new TextEncoder().encode(text) });
const text = ({ value }) => new TextDecoder().decode(value);
const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 5 });
const never = () => new Promise(() => {});

async function* messages(...texts) {
  yield* texts.map(message);
}

async function* stalled() {
  yield message("first");
  await never();
}

async function collect(stream, into = []) {
  for await (const item of stream) into.push(text(item));
  return into;
}

/** Counts what is taken from an endless stream of 100 kB messages. */
function endless() {
  const source = { produced: 0, closed: false };
  source.stream = async function* () {
    try {
      for (; ; source.produced++) yield { value: new Uint8Array(100_000) };
    } finally {
      source.closed = true;
    }
  };
  return source;
}

describe.each(Object.keys(transports))("an endpoint over %s", (name) => {
  let pair;
  let metrics;
  let echo;

  function serve(handlers) {
    const unary = async (request) => request;
    pair.server.serve(Echo, { unary, download: never, upload: never, chat: (requests) => requests, ...handlers });
  }

  /** Whatever was in flight in either direction has arrived after a few round trips. */
  async function settle() {
    for (let trip = 0; trip < 20; trip++) await echo.unary(message(""), createContext());
  }

  beforeEach(async () => {
    metrics = new MetricsRegistry().scope({ component: "test" });
    pair = await transports[name]({ metrics, logger: createLogger("silent") });
    echo = pair.caller.connect(Echo, pair.server.address);
  });

  afterEach(() => pair.close());

  test("carries all four kinds of call", async () => {
    serve({
      download: (request) => messages(...text(request)),
      upload: async (requests) => message((await collect(requests)).join("+")),
    });
    const context = createContext();
    expect(text(await echo.unary(message("é"), context))).toBe("é");
    expect(await collect(echo.download(message("abc"), context))).toEqual(["a", "b", "c"]);
    expect(await collect(echo.download(message(""), context))).toEqual([]);
    expect(text(await echo.upload(messages("a", "", "c"), context))).toBe("a++c");
    expect(await collect(echo.chat(messages("x", "y"), context))).toEqual(["x", "y"]);
  });

  test("fills in the fields that a message leaves out", async () => {
    serve({ unary: async (request) => (request.value.length === 0 ? {} : request) });
    expect((await echo.unary({}, createContext())).value).toHaveLength(0);
  });

  test("keeps concurrent calls apart, and long streams in order", async () => {
    serve({});
    const sent = Array.from({ length: 20 }, (_, call) => Array.from({ length: 400 }, (_, at) => `${call}.${at}`));
    const context = createContext();
    expect(await Promise.all(sent.map((texts) => collect(echo.chat(messages(...texts), context))))).toEqual(sent);
  });

  test("carries a message larger than any window", async () => {
    serve({});
    const value = Buffer.alloc(20 * 2 ** 20, "tartan!");
    expect(value.equals((await echo.unary({ value }, createContext())).value)).toBe(true);
  });

  test("keeps an error's code and message, after the responses that came before it", async () => {
    serve({
      unary: () => {
        throw new TartanError("disk-full", "plein à craquer");
      },
      async *download() {
        yield message("first");
        throw new RangeError("a bug");
      },
    });
    await expect(echo.unary({}, createContext())).rejects.toMatchObject({
      code: "disk-full",
      message: "plein à craquer",
    });
    const received = [];
    await expect(collect(echo.download({}, createContext()), received)).rejects.toMatchObject({
      code: "internal",
      message: "a bug",
    });
    expect(received).toEqual(["first"]);
  });

  test("does not pass a handler's lost connection off as the caller's", async () => {
    serve({ unary: () => Promise.reject(new ConnectionLost("further on")) });
    const error = await echo.unary({}, createContext()).catch((caught) => caught);
    expect(error.code).toBe("unavailable");
    expect(error).not.toBeInstanceOf(ConnectionLost);
  });

  test("hands the query id and the deadline to the handler", async () => {
    serve({ unary: async (_, { queryId, deadline }) => message(JSON.stringify({ queryId, deadline })) });
    const context = createContext({ queryId: "q1", timeout: 600_000 });
    const seen = JSON.parse(text(await echo.unary({}, context)));
    context.release();
    expect(seen.queryId).toBe("q1");
    expect(Math.abs(seen.deadline - context.deadline)).toBeLessThan(30_000);
  });

  test.each(["unary", "download", "upload", "chat"])(
    "cancels %s, even if its handler never returns",
    async (method) => {
      let signal;
      const hang = (_, context) => {
        signal = context.signal;
        return Object.assign(never(), { [Symbol.asyncIterator]: () => ({ next: never }) });
      };
      serve({ [method]: hang });
      const context = createContext();
      const output = echo[method](["upload", "chat"].includes(method) ? messages("a") : {}, context);
      const outcome = (output.then ? output : collect(output)).catch((caught) => caught);
      await eventually(() => expect(signal).toBeDefined());
      context.cancel(new TartanError("cancelled", "by the operator"));
      expect(await outcome).toMatchObject({ code: "cancelled", message: "by the operator" });
      await eventually(() => expect(signal.reason?.message).toBe("by the operator"));
    },
  );

  test("ends a call at its deadline", async () => {
    serve({ unary: (_, { signal }) => sleep(600_000, {}, { signal }) });
    const context = createContext({ timeout: 50, timeoutMessage: "past --timeout" });
    await expect(echo.unary({}, context)).rejects.toMatchObject({
      code: "deadline-exceeded",
      message: "past --timeout",
    });
  });

  test("does not start a call that is already cancelled", async () => {
    const download = vi.fn();
    serve({ download });
    const context = createContext();
    context.cancel();
    await expect(collect(echo.download({}, context))).rejects.toMatchObject({ code: "cancelled" });
    await settle();
    expect(download).not.toHaveBeenCalled();
  });

  test("holds back a handler whose responses are not read, and stops it when the caller leaves", async () => {
    const source = endless();
    serve({ download: source.stream });
    const responses = echo.download({}, createContext())[Symbol.asyncIterator]();
    for (let read = 0; read < 100; read++) await responses.next();
    await settle();
    expect(source.produced).toBeLessThan(125);
    await responses.return();
    await eventually(() => expect(source.closed).toBe(true));
  });

  test("holds back a caller whose requests are not read, and stops it when the handler returns", async () => {
    const source = endless();
    const gate = new AbortController();
    serve({
      async upload(requests) {
        const iterator = requests[Symbol.asyncIterator]();
        for (let read = 0; read < 100; read++) await iterator.next();
        await once(gate.signal, "abort");
        return message("enough");
      },
    });
    const response = echo.upload(source.stream(), createContext());
    await eventually(() => expect(source.produced).toBeGreaterThanOrEqual(99));
    await settle();
    expect(source.produced).toBeLessThan(125);
    gate.abort();
    expect(text(await response)).toBe("enough");
    await eventually(() => expect(source.closed).toBe(true));
  });

  test.each(EARLY_REFUSALS)("passes on a refusal of %s that comes %s", async (method, moment) => {
    serve({ [method]: refusing(method, moment) });
    for (const requests of [endless().stream(), stalled()]) {
      const output = echo[method](requests, createContext());
      await expect(output.then ? output : collect(output)).rejects.toMatchObject({ message: "refused early" });
    }
  });

  test("never shows the handler a clean end of requests that failed", async () => {
    let outcome;
    const started = new AbortController();
    serve({
      async upload(requests) {
        outcome = collect(requests).catch((caught) => caught);
        started.abort();
        return message(String(await outcome));
      },
    });
    async function* broken() {
      yield message("half");
      if (!started.signal.aborted) await once(started.signal, "abort");
      throw new TartanError("invalid-argument", "unreadable file");
    }
    await expect(echo.upload(broken(), createContext())).rejects.toMatchObject({ message: "unreadable file" });
    expect(await outcome).toBeInstanceOf(TartanError);
  });

  test("answers unavailable before the service is served, and after the endpoint is closed", async () => {
    await expect(echo.unary({}, createContext())).rejects.toMatchObject({ code: "unavailable" });
    serve({});
    await echo.unary({}, createContext());
    await pair.server.close();
    await expect(collect(echo.chat(messages("a"), createContext()))).rejects.toMatchObject({ code: "unavailable" });
  });

  test("counts and times the calls it serves", async () => {
    serve({ upload: () => Promise.reject(new TartanError("not-found", "no")) });
    await echo.unary({}, createContext());
    await echo.upload(messages(), createContext()).catch(() => {});
    const rendered = await metrics.render();
    expect(rendered).toContain('tartan_rpc_calls_total{method="Echo/Unary",code="ok",component="test"} 1');
    expect(rendered).toContain('tartan_rpc_calls_total{method="Echo/Chat",code="ok",component="test"} 0');
    expect(rendered).toContain('tartan_rpc_calls_total{method="Echo/Upload",code="not-found",component="test"} 1');
    expect(rendered).toMatch(/tartan_rpc_duration_seconds_count\{.*Echo\/Unary.*\} 1/);
  });
});

test("a call to a thread that stops is a lost connection, and later ones are plainly unavailable", async () => {
  const { server, caller, close } = await transports["message port"]();
  server.serve(Echo, { unary: never, download: never, upload: never, chat: never });
  const echo = caller.connect(Echo, server.address);
  const pending = echo.unary({}, createContext());
  close();
  await expect(pending).rejects.toBeInstanceOf(ConnectionLost);
  await expect(echo.unary({}, createContext())).rejects.not.toBeInstanceOf(ConnectionLost);
});
