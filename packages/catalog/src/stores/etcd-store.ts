import type { TartanError } from "@tartan/runtime";
import type { IDuplexStream, IKeyValue, IWatchCreateRequest, IWatchResponse } from "etcd3";
import { pause } from "../pause.ts";
import { CALL_MS, RETRY_MS } from "./etcd-connection.ts";
import { EtcdMembers } from "./etcd-members.ts";
import type { EtcdSettings } from "./etcd-settings.ts";
import { type Changes, checkSize, type Entry, type KeyValueStore, type Lease, type Put } from "./key-value-store.ts";

/** How long a process that has died or hangs is still taken for alive. */
const LEASE_SECONDS = 5;
const KEEP_ALIVE_MS = 1000;
/** A watch that leaves this many keep-alives unanswered is given up. Counted, so a stall of this process is not etcd's. */
const SILENT_BEATS = 3;

export class EtcdStore implements KeyValueStore {
  readonly watchIsCurrent = false;
  inTouch = false;
  private readonly members: EtcdMembers;
  private readonly prefix: string;
  private readonly closing = new AbortController();

  constructor(settings: EtcdSettings, onProblem: (error: TartanError) => void) {
    const { prefix = "tartan" } = settings;
    this.members = new EtcdMembers(settings, onProblem);
    this.prefix = prefix.endsWith("/") ? prefix : `${prefix}/`;
  }

  async get(key: string): Promise<Entry | undefined> {
    const { kvs } = await this.members.repeatably((client) => client.kv.range({ key: this.keyOf(key) }));
    return kvs[0] && this.entryOf(kvs[0]);
  }

  async swap(expect: Readonly<Record<string, number>>, put: readonly Put[]): Promise<number | undefined> {
    checkSize(put);
    const { succeeded, header } = await this.members.once((client) =>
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
      const all = await this.members.repeatably((client) => client.kv.range(range)).catch(() => undefined);
      this.inTouch = all !== undefined;
      if (all) {
        listener({ complete: true, entries: all.kvs.map((kv) => this.entryOf(kv)), removed: [] });
        // From the revision just read, since etcd tells no progress to a watch that starts in its future.
        await this.followChanges({ ...range, start_revision: all.header.revision }, listener, signal);
      }
      await pause(RETRY_MS, signal);
    }
  }

  async lease(): Promise<Lease> {
    const { ID: id } = await this.members.once((client) => client.leaseClient.leaseGrant({ TTL: LEASE_SECONDS }));
    const revoked = new AbortController();
    const ended = this.keepAlive(id, AbortSignal.any([revoked.signal, this.closing.signal]));
    const revoke = async (): Promise<void> => {
      revoked.abort();
      await this.members.once((client) => client.leaseClient.leaseRevoke({ ID: id })).catch(() => undefined);
    };
    return { id, ended, revoke };
  }

  async close(): Promise<void> {
    this.closing.abort();
    this.members.close();
  }

  /** Ends when the watch does, for whatever cause. */
  private async followChanges(
    request: IWatchCreateRequest,
    listener: (changes: Changes) => void,
    signal: AbortSignal,
  ): Promise<void> {
    const watching = this.members.once(async (client, givenUp) => {
      const stream = await client.watchClient.watch();
      stream.write({ create_request: request });
      const silence = new AbortController();
      let unanswered = 0;
      const keepAlive = setInterval(() => {
        if (++unanswered > SILENT_BEATS) silence.abort(new Error("the watch has gone silent"));
        else stream.write({ progress_request: {} });
      }, KEEP_ALIVE_MS);
      await follow(stream, AbortSignal.any([signal, givenUp, silence.signal]), (response) => {
        unanswered = 0;
        this.report(response, listener);
        return !response.canceled;
      }).finally(() => clearInterval(keepAlive));
      silence.signal.throwIfAborted();
    });
    await watching.catch(() => undefined);
  }

  /** Only etcd's word ends a lease: it renews them all when it restarts, however long it was away. */
  private async keepAlive(id: string, signal: AbortSignal): Promise<void> {
    let alive = true;
    let due = performance.now() + KEEP_ALIVE_MS;
    while (alive) {
      await pause(Math.max(RETRY_MS, due - performance.now()), signal);
      if (signal.aborted) return;
      due = performance.now() + KEEP_ALIVE_MS;
      await this.members
        .once(async (client) => {
          const stream = await client.leaseClient.leaseKeepAlive({ deadline: Date.now() + CALL_MS });
          stream.write({ ID: id });
          await follow(stream, signal, ({ TTL }) => {
            alive = Number(TTL) > 0;
            return false;
          });
        })
        .catch(() => undefined);
    }
  }

  private report({ events }: IWatchResponse, listener: (changes: Changes) => void): void {
    for (const { type, kv } of events) {
      const entry = this.entryOf(kv);
      const removal = type === "Delete";
      listener({ complete: false, entries: removal ? [] : [entry], removed: removal ? [entry.key] : [] });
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
