import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import type { Dataset } from "./data/dataset.ts";
import type { Engine, Server } from "./engines/engine.ts";
import { timed } from "./measure/statistics.ts";
import { cpuSeconds, diskBytes, peakBytes } from "./measure/usage.ts";

export interface Load {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly peakBytes: number;
  /** After a clean stop. */
  readonly diskBytes: number;
  /** As the engine counts them. */
  readonly triples: number;
}

/** Loads each data set into each engine once, and runs one server at a time on the result. */
export class Stores {
  private readonly root: string;
  private readonly reuse: boolean;
  private readonly loads = new Map<string, Load>();

  /** With `reuse`, a store that an earlier run loaded is not loaded again. */
  constructor(root: string, reuse: boolean) {
    this.root = root;
    this.reuse = reuse;
  }

  /** The figures of this run's load, which it does now if it has not yet. */
  async load(engine: Engine, dataset: Dataset): Promise<Load> {
    const folder = this.folderOf(engine, dataset);
    const known = this.loads.get(folder);
    if (known !== undefined) return known;
    console.error(`  loading ${dataset.name} into ${engine.name}`);
    for (const path of [`${folder}.loaded`, folder]) rmSync(path, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    const figures = await serving(engine, folder, dataset, (server) => fill(server, dataset));
    const load = { ...figures, diskBytes: diskBytes(folder) };
    writeFileSync(`${folder}.loaded`, "");
    this.loads.set(folder, load);
    return load;
  }

  /** The folder of the loaded store. */
  async loaded(engine: Engine, dataset: Dataset): Promise<string> {
    const folder = this.folderOf(engine, dataset);
    const kept = this.reuse && existsSync(`${folder}.loaded`);
    if (!kept) await this.load(engine, dataset);
    return folder;
  }

  /** Starts a fresh server on the loaded store, for work that leaves it as it is. */
  async reading<Running extends Server, Result>(
    engine: Engine<Running>,
    dataset: Dataset,
    work: (server: Running) => Promise<Result>,
  ): Promise<Result> {
    return serving(engine, await this.loaded(engine, dataset), dataset, work);
  }

  /** The same on a copy, which is then thrown away. */
  async changing<Running extends Server, Result>(
    engine: Engine<Running>,
    dataset: Dataset,
    work: (server: Running) => Promise<Result>,
  ): Promise<Result> {
    const copy = join(this.root, "copy");
    rmSync(copy, { recursive: true, force: true });
    await cp(await this.loaded(engine, dataset), copy, { recursive: true });
    return serving(engine, copy, dataset, work).finally(() => rmSync(copy, { recursive: true, force: true }));
  }

  private folderOf(engine: Engine, dataset: Dataset): string {
    return join(this.root, `${dataset.key}.${engine.key}`);
  }
}

async function serving<Running extends Server, Result>(
  engine: Engine<Running>,
  folder: string,
  dataset: Dataset,
  work: (server: Running) => Promise<Result>,
): Promise<Result> {
  const server = await engine.start(folder, dataset);
  return work(server).finally(() => server.stop());
}

async function fill(server: Server, dataset: Dataset): Promise<Omit<Load, "diskBytes">> {
  const cpuBefore = cpuSeconds(server.pids());
  const seconds = (await timed(() => server.load(dataset.files))) / 1000;
  const usage = { cpuSeconds: cpuSeconds(server.pids()) - cpuBefore, peakBytes: peakBytes(server.pids()) };
  const count = await server.endpoint.query("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }");
  if (dataset.update !== undefined) await server.update(dataset.update);
  return { seconds, ...usage, triples: Number(server.dialect(Buffer.concat(count).toString())[1][0]) };
}
