import { timed } from "./statistics.ts";

export const CLIENTS = 16;

export interface Traffic {
  /** Milliseconds, one for each request. */
  readonly latencies: readonly number[];
  readonly perSecond: number;
}

/** Each client sends its next request as soon as the last is answered, until `finished` settles. */
export async function runClients(
  clients: number,
  finished: Promise<unknown>,
  send: (client: number) => Promise<unknown>,
): Promise<Traffic> {
  const latencies: number[] = [];
  let running = true;
  const stop = (): void => {
    running = false;
  };
  async function loop(client: number): Promise<void> {
    do latencies.push(await timed(() => send(client)));
    while (running);
  }
  const loops = (): Promise<void>[] => Array.from({ length: clients }, (_, client) => loop(client).finally(stop));
  const elapsed = await timed(() => Promise.all([finished.finally(stop), ...loops()]));
  return { latencies, perSecond: (1000 * latencies.length) / elapsed };
}
