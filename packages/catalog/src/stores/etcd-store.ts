import { readFile } from "node:fs/promises";
import { TartanError } from "@tartan/runtime";
import { noop } from "cockatiel";
import { Etcd3, type IDuplexStream, type IKeyValue, type IOptions, type IWatchResponse } from "etcd3";
import { pause } from "../pause.ts";
import type { EtcdSettings } from "./etcd-settings.ts";
import { type Changes, checkSize, type Entry, type KeyValueStore, type Lease, type Put } from "./key-value-store.ts";

/** How long a process that has died or hangs is still taken for alive. */
const LEASE_SECONDS = 5;
const KEEP_ALIVE_MS = 1000;
/** Leaves time to keep a lease alive through another member, when one hangs. */
const CALL_MS = 2500;
const RETRY_MS = 250;

/**
 * Talks to one etcd member at a time, and moves to the next when a call fails. A member that is
 * cut off from the others fails its keep-alives, so the watch cannot stay on one and go silent.
 */
export class EtcdStore implements KeyValueStore {
  readonly watchIsCurrent = false;
  private readonly clients: readonly Etcd3[];
  private readonly prefix: string;
  private readonly onProblem: (error: TartanError) => void;
  private readonly closing = new AbortController();
  private current: number;
  /** Aborts when `current` moves on. */
  private connection = new AbortController();
  private failing = false;

  static async open(settings: EtcdSettings, onProblem: (error: TartanError) => void): Promise<EtcdStore> {
    const { endpoints, username, password = "", tls } = settings;
    if (endpoints.length === 0) throw new TartanError("invalid-argument", "no etcd endpoint is given");
    const shared: Omit<IOptions, "hosts"> = {
      auth: username ? { username, password } : undefined,
      credentials: tls && {
        rootCertificate: await readPem(tls.ca),
        certChain: tls.cert ? await readPem(tls.cert) : undefined,
        privateKey: tls.key ? await readPem(tls.key) : undefined,
      },
      defaultCallOptions: ({ isStream }) => (isStream ? {} : { deadline: Date.now() + CALL_MS }),
      // By default the library repeats a failed call, which would report a swap that was applied as refused.
      faultHandling: { global: noop, host: () => noop },
      grpcOptions: {
        "grpc.initial_reconnect_backoff_ms": RETRY_MS,
        "grpc.max_reconnect_backoff_ms": 1000,
        // After a failure the library makes a new channel, which must not inherit a connection that has gone silent.
        "grpc.use_local_subchannel_pool": 1,
        // Every query makes a call, and pays for each layer that it passes.
        "grpc.enable_channelz": 0,
        "grpc.enable_retries": 0,
      },
    };
    const clients = endpoints.map((hosts) => new Etcd3({ ...shared, hosts }));
    return new EtcdStore(clients, settings.prefix ?? "tartan", onProblem);
  }

  private constructor(clients: readonly Etcd3[], prefix: string, onProblem: (error: TartanError) => void) {
    this.clients = clients;
    this.prefix = prefix.endsWith("/") ? prefix : `${prefix}/`;
    this.onProblem = onProblem;
    this.current = Math.floor(Math.random() * clients.length);
  }

  async get(key: string): Promise<Entry | undefined> {
    for (let attempt = 1; ; attempt++) {
      try {
        const { kvs } = await this.call((client) => client.kv.range({ key: this.keyOf(key) }));
        return kvs[0] && this.entryOf(kvs[0]);
      } catch (error) {
        if (attempt >= this.clients.length) throw error;
      }
    }
  }

  async swap(expect: Readonly<Record<string, number>>, put: readonly Put[]): Promise<number | undefined> {
    checkSize(put);
    const { succeeded, header } = await this.call((client) =>
      client.kv.txn({
        compare: Object.entries(expect).map(([key, revision]) => ({
          key: this.keyOf(key),
          target: "Mod",
          result: "Equal",
          mod_revision: revision,
        })),
        success: put.map(({ key, value, lease }) => ({
          request_put: { key: this.keyOf(key), value: Buffer.from(value), lease },
        })),
      }),
    );
    return succeeded ? Number(header.revision) : undefined;
  }

  /** Every break, a compaction included, is mended the same way: by reading everything again. */
  async watch(listener: (changes: Changes) => void, signal: AbortSignal): Promise<void> {
    // "0" is the character after "/".
    const range = { key: Buffer.from(this.prefix), range_end: Buffer.from(`${this.prefix.slice(0, -1)}0`) };
    while (!signal.aborted) {
      try {
        const { kvs, header } = await this.call((client) => client.kv.range(range));
        listener({ complete: true, entries: kvs.map((kv) => this.entryOf(kv)), removed: [] });
        const stream = await this.call((client) => client.watchClient.watch());
        stream.write({ create_request: { ...range, start_revision: Number(header.revision) + 1 } });
        await follow(stream, AbortSignal.any([signal, this.connection.signal]), (response) => {
          this.report(response, listener);
          return !response.canceled;
        });
      } catch {
        await pause(RETRY_MS, signal);
      }
    }
  }

  async lease(): Promise<Lease> {
    const { ID: id } = await this.call((client) => client.leaseClient.leaseGrant({ TTL: LEASE_SECONDS }));
    const revoked = new AbortController();
    const ended = this.keepAlive(id, AbortSignal.any([revoked.signal, this.closing.signal]));
    const revoke = async (): Promise<void> => {
      revoked.abort();
      await this.clients[this.current].leaseClient.leaseRevoke({ ID: id }).catch(() => undefined);
    };
    return { id, ended, revoke };
  }

  async close(): Promise<void> {
    this.closing.abort();
    for (const client of this.clients) client.close();
  }

  /** Only etcd's word ends a lease: it renews them all when it restarts, however long it was away. */
  private async keepAlive(id: string, signal: AbortSignal): Promise<void> {
    let alive = true;
    let due = performance.now() + KEEP_ALIVE_MS;
    while (alive) {
      await pause(Math.max(RETRY_MS, due - performance.now()), signal);
      if (signal.aborted) return;
      due = performance.now() + KEEP_ALIVE_MS;
      await this.call(async (client) => {
        const stream = await client.leaseClient.leaseKeepAlive({ deadline: Date.now() + CALL_MS });
        stream.write({ ID: id });
        await follow(stream, signal, ({ TTL }) => {
          alive = Number(TTL) > 0;
          return false;
        });
      }).catch(() => undefined);
    }
  }

  private report({ events }: IWatchResponse, listener: (changes: Changes) => void): void {
    for (const { type, kv } of events) {
      const entry = this.entryOf(kv);
      const removal = type === "Delete";
      listener({ complete: false, entries: removal ? [] : [entry], removed: removal ? [entry.key] : [] });
    }
  }

  private async call<T>(request: (client: Etcd3) => Promise<T>): Promise<T> {
    const { connection } = this;
    try {
      const response = await request(this.clients[this.current]);
      this.failing = false;
      return response;
    } catch (cause) {
      if (connection === this.connection) {
        this.current = (this.current + 1) % this.clients.length;
        this.connection = new AbortController();
        connection.abort();
      }
      const error = new TartanError("unavailable", `etcd: ${TartanError.from(cause).message}`, { cause });
      if (!this.failing && !this.closing.signal.aborted) this.onProblem(error);
      this.failing = true;
      throw error;
    }
  }

  private keyOf(key: string): Buffer {
    return Buffer.from(this.prefix + key);
  }

  private entryOf({ key, value, mod_revision }: IKeyValue): Entry {
    return { key: key.toString().slice(this.prefix.length), value, revision: Number(mod_revision) };
  }
}

/** Reads a stream until `wantsMore` says no or `signal` aborts. Fails if the stream stops first. */
function follow<In, Out>(
  stream: IDuplexStream<In, Out>,
  signal: AbortSignal,
  wantsMore: (response: Out) => boolean,
): Promise<void> {
  let stop = (): void => undefined;
  return new Promise<void>((resolve, reject) => {
    stop = resolve;
    stream.on("data", (response) => wantsMore(response) || resolve());
    stream.on("error", reject);
    stream.on("end", () => reject(new Error("the stream ended")));
    signal.addEventListener("abort", stop);
    if (signal.aborted) resolve();
  }).finally(() => {
    signal.removeEventListener("abort", stop);
    stream.cancel();
  });
}

function readPem(path: string): Promise<Buffer> {
  return readFile(path).catch((cause) => {
    throw new TartanError("invalid-argument", `cannot read ${path}, a TLS file for etcd: ${cause.code}`, { cause });
  });
}
