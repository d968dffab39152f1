import { EventEmitter, on, once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { type TartanClient, TartanError } from "@tartan/client";
import { createContext } from "@tartan/runtime";
import type { Dice } from "../differential/generate/dice.ts";
import { ACCOUNTS, type History, OPENING_BALANCE, type Read, type Write } from "./history.ts";
import type { Observer } from "./pod.ts";

/** For `--large-load`. Most loads are above it. */
export const LARGE_LOAD = 400;
/** Makes a load long enough for threads, and so for every partitioner. */
const PADDED_LINE_END = ` #${"-".repeat(8000)}\n`;
const PERIOD_MS = 3000;
const REQUEST = { timeout: 20_000 };
const PAUSE_AFTER_FAILURE_MS = 200;
/** Errors that leave open whether a write was committed. Every other one promises that it was not. */
const INDEFINITE = ["outcome-unknown", "deadline-exceeded", "cancelled"];
/** All that faults excuse. */
export const EXCUSED = [...INDEFINITE, "unavailable"];

/** Concurrent clients that write and read, and note what they were told. */
export class Workload {
  readonly writes: Write[] = [];
  readonly reads: Read[] = [];
  /** Errors that no fault excuses. */
  readonly surprises: string[] = [];
  failedReads = 0;
  private readonly client: TartanClient;
  private readonly dice: Dice;
  private readonly observer: Observer;
  private readonly events = new EventEmitter().setMaxListeners(0);
  private clients: Promise<void>[] = [];
  private running = false;
  private count = 0;

  constructor(client: TartanClient, dice: Dice, observer: Observer) {
    this.observer = observer;
    this.client = client;
    this.dice = dice;
  }

  async start(): Promise<void> {
    const accounts = Array.from(
      { length: ACCOUNTS },
      (_, n) => `<urn:account:${n}> <urn:balance> ${OPENING_BALANCE} .`,
    );
    await this.client.update(`INSERT DATA { ${accounts.join(" ")} }`);
    this.running = true;
    this.clients = [
      this.repeat(30, () => this.transfer()),
      this.repeat(30, () => this.transfer()),
      this.repeat(30, () => this.append()),
      this.repeat(30, () => this.append()),
      this.repeat(2000, () => this.load()),
      this.repeat(150, () => this.readRecent("reader")),
      this.repeat(150, () => this.readRecent()),
    ];
  }

  async stop(): Promise<void> {
    this.running = false;
    await Promise.all(this.clients);
  }

  /** Whether a write that starts from now on, of this kind if one is given, is acknowledged in time. */
  async acknowledges(timeout: number, kind?: Write["kind"]): Promise<boolean> {
    const now = performance.now();
    const { signal, release } = createContext({ timeout });
    try {
      for await (const [start, its] of on(this.events, "acknowledged", { signal })) {
        if (start >= now && its === (kind ?? its)) break;
      }
    } catch {
      return false;
    }
    release();
    return true;
  }

  /** Resolves at a random moment of the next load, going by how long the last one took. */
  async midLoad(dice: Dice): Promise<void> {
    await once(this.events, "load");
    const last = this.writes.findLast(({ kind, outcome }) => kind === "load" && outcome === "acknowledged");
    await sleep(dice.between(0, Math.min(last ? last.end - last.start : 0, 1000)));
  }

  /** Call once the clients have stopped. Fails until the store has settled. */
  async history(): Promise<History> {
    const lastRead = await this.read("all");
    const { columns } = await this.client.admin.status({ digests: true });
    // A row that was left out of the last write may still be catching up.
    const unsettled = columns.filter(({ rows, version }) =>
      rows.some((row) => row.state !== "serving" || row.version !== version),
    );
    if (unsettled.length > 0) throw new Error(`the store has not settled: ${JSON.stringify(unsettled)}`);
    const digests = columns.map(({ rows }) => rows.map(({ digest }) => digest));
    return { writes: this.writes, reads: this.reads, lastRead, digests };
  }

  private async repeat(pause: number, request: () => Promise<void>): Promise<void> {
    while (this.running) {
      try {
        await request();
        await sleep(this.dice.between(0, pause));
      } catch (error) {
        this.observer.log(`CLIENT ${error instanceof TartanError ? error.code : ""} ${error}`);
        if (!(error instanceof TartanError && EXCUSED.includes(error.code))) this.surprises.push(String(error));
        await sleep(PAUSE_AFTER_FAILURE_MS);
      }
    }
  }

  private transfer(): Promise<void> {
    const from = this.dice.between(0, ACCOUNTS - 1);
    const to = (from + this.dice.between(1, ACCOUNTS - 1)) % ACCOUNTS;
    const amount = this.dice.between(1, 20);
    const balances = (a: string, b: string): string =>
      `<urn:account:${from}> <urn:balance> ${a} . <urn:account:${to}> <urn:balance> ${b} .`;
    return this.write({ kind: "transfer", parts: 1, transfer: { from, to, amount } }, (parts) =>
      this.client.update(
        `DELETE { ${balances("?a", "?b")} } INSERT { ${balances("?less", "?more")} ${parts} }
         WHERE { ${balances("?a", "?b")} BIND(?a - ${amount} AS ?less) BIND(?b + ${amount} AS ?more) }`,
        REQUEST,
      ),
    );
  }

  private append(): Promise<void> {
    return this.write({ kind: "append", parts: 4 }, (parts) => this.client.update(`INSERT DATA { ${parts} }`, REQUEST));
  }

  private load(): Promise<void> {
    return this.write({ kind: "load", parts: LARGE_LOAD + this.dice.between(-100, 200) }, (lines) => {
      const data = this.dice.chance(0.2) ? lines.replaceAll("\n", PADDED_LINE_END) : lines;
      this.events.emit("load");
      return this.client.load({ data, format: "ntriples" }, REQUEST);
    });
  }

  private async write(
    shape: Pick<Write, "kind" | "parts" | "transfer">,
    send: (parts: string) => Promise<unknown>,
  ): Promise<void> {
    const id = `${shape.kind}-${++this.count}`;
    const start = performance.now();
    const period = Math.floor(start / PERIOD_MS);
    const parts = Array.from({ length: shape.parts }, (_, n) => `<urn:${id}:${n}> <urn:period:${period}> "${id}" .\n`);
    let outcome: Write["outcome"] = "unknown";
    try {
      await send(parts.join(""));
      outcome = "acknowledged";
      this.events.emit("acknowledged", start, shape.kind);
    } catch (error) {
      if (error instanceof TartanError && !INDEFINITE.includes(error.code)) outcome = "refused";
      throw error;
    } finally {
      this.observer.log(`WRITE ${id}, begun at ${Math.round(start)} ms, is ${outcome}`);
      this.writes.push({ ...shape, id, period, start, end: performance.now(), outcome });
    }
  }

  private async readRecent(session?: string): Promise<void> {
    const period = Math.floor(performance.now() / PERIOD_MS);
    try {
      this.reads.push(await this.read([period - 1, period], session));
    } catch (error) {
      this.failedReads++;
      throw error;
    }
  }

  private async read(periods: Read["periods"], session?: string): Promise<Read> {
    const written =
      periods === "all"
        ? "?part ?period ?id FILTER(?period != <urn:balance>)"
        : periods.map((period) => `{ ?part <urn:period:${period}> ?id }`).join(" UNION ");
    const query = `SELECT * { { ?account <urn:balance> ?balance }
      UNION { SELECT ?id (COUNT(*) AS ?parts) { ${written} } GROUP BY ?id } }`;
    const balances: [number, number][] = [];
    const parts = new Map<string, number>();
    const start = performance.now();
    for await (const found of this.client.select(query, { ...REQUEST, session })) {
      if (found.id) parts.set(found.id.value, Number(found.parts?.value));
      else balances.push([Number(found.account?.value.split(":")[2]), Number(found.balance?.value)]);
    }
    return { start, end: performance.now(), periods, balances, parts };
  }
}
