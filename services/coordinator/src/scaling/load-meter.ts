import { TartanError } from "@tartan/runtime";

export interface MeterSettings {
  /** Label matchers that pick this store's series, such as `namespace="db"`. */
  readonly prometheusSelector?: string;
  readonly loadWindow: number;
}

export interface Reading {
  /** Busy seconds per second, over all rows. */
  readonly load: number;
  /** The rows that were scraped last time, and for long enough to have a rate. */
  readonly rows: number;
}

interface QueryResponse {
  readonly error?: string;
  readonly data?: { readonly result: readonly { readonly value: readonly [time: number, value: string] }[] };
}

/** The PromQL for each part of a reading. The chart gives KEDA the same `load`. */
export function loadQueries(column: number, settings: MeterSettings): Record<keyof Reading, string> {
  const matchers = [settings.prometheusSelector, `column="${column}"`].filter(Boolean).join(",");
  const busy = `tartan_read_busy_seconds_total{${matchers}}`;
  const rate = `rate(${busy}[${Math.ceil(settings.loadWindow / 1000)}s])`;
  return { load: `sum(${rate})`, rows: `count(${rate} and ${busy})` };
}

/** Reads the load of columns from Prometheus. */
export class LoadMeter {
  private readonly url: URL;
  private readonly headers: Record<string, string> = {};
  private readonly settings: MeterSettings;

  /** A user and a password in `address` are sent as Basic authentication. */
  constructor(address: string, settings: MeterSettings) {
    if (!/^https?:\/\//.test(address) || !URL.canParse(address)) {
      throw new TartanError("invalid-argument", "--prometheus takes a URL such as http://prometheus:9090");
    }
    const { origin, pathname, username, password } = new URL(address);
    this.url = new URL(`${origin}${pathname.replace(/\/$/, "")}/api/v1/query`);
    this.settings = settings;
    if (username) {
      const credentials = Buffer.from(decodeURIComponent(`${username}:${password}`));
      this.headers.authorization = `Basic ${credentials.toString("base64")}`;
    }
  }

  /** Fails where there is no figure: a missing one must never pass for an idle column. */
  async read(column: number, signal: AbortSignal): Promise<Reading> {
    const queries = loadQueries(column, this.settings);
    const [load, rows] = await Promise.all([this.ask(queries.load, signal), this.ask(queries.rows, signal)]);
    return { load, rows };
  }

  private async ask(query: string, signal: AbortSignal): Promise<number> {
    const url = `${this.url}?${new URLSearchParams({ query })}`;
    const response = await fetch(url, { headers: this.headers, signal }).catch((error: Error) => {
      const { message } = error.cause instanceof Error ? error.cause : error;
      throw new TartanError("unavailable", `cannot reach ${this.url.origin}: ${message}`);
    });
    const { data, error } = (await response.json().catch(() => ({}))) as QueryResponse;
    if (!data)
      throw new TartanError("unavailable", `${this.url} answered ${response.status} ${error ?? "with no data"}`);
    const value = Number(data.result[0]?.value[1]);
    if (!Number.isFinite(value)) throw new TartanError("unavailable", `Prometheus has no data for ${query}`);
    return value;
  }
}
