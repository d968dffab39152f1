import type { Release } from "./release.ts";

interface Sample {
  readonly metric: Record<string, string>;
  readonly value: readonly [time: number, value: string];
}

/** The Prometheus that a release bundles. */
export class Prometheus {
  private readonly address: string;

  static of<T>(release: Release, work: (prometheus: Prometheus) => Promise<T>): Promise<T> {
    return release.forward(`service/${release.store}-prometheus`, [9090], ([address]) => work(new Prometheus(address)));
  }

  private constructor(address: string) {
    this.address = address;
  }

  async api<T>(path: string, parameters: Record<string, string> = {}): Promise<T> {
    const response = await fetch(`http://${this.address}/api/v1/${path}?${new URLSearchParams(parameters)}`);
    const { data, error } = (await response.json()) as { data: T; error?: string };
    if (error) throw new Error(error);
    return data;
  }

  async values(query: string): Promise<number[]> {
    return (await this.api<{ result: Sample[] }>("query", { query })).result.map(({ value }) => Number(value[1]));
  }
}
