import { join } from "node:path";
import { SHARED } from "../support/paths.ts";
import { type Dataset, type GeneratedDataset, isGenerated, type Query } from "./data/dataset.ts";
import { GENERATORS, generatedDataset } from "./data/generated.ts";
import { publicDataset, publicNames } from "./data/public.ts";
import type { Engine } from "./engines/engine.ts";
import { type Setup, type TartanServer, tartanEngine } from "./engines/tartan.ts";
import { virtuoso } from "./engines/virtuoso.ts";
import type { Table } from "./report/table.ts";
import type { Settings } from "./settings.ts";
import { Stores } from "./stores.ts";

/** One thing to measure. To add one, write a file in scenarios/ and list it in scenarios/index.ts. */
export interface Scenario {
  readonly name: string;
  readonly summary: string;
  run(bench: Bench): AsyncIterable<Table>;
}

/** What a scenario works with. */
export class Bench {
  readonly settings: Settings;
  readonly stores: Stores;
  /** Those that any scenario has queries for. */
  readonly allDatasets: readonly Dataset[];
  /** Those with queries of their own. */
  readonly datasets: readonly Dataset[];
  readonly generated: readonly GeneratedDataset[];
  /** Virtuoso, unless it is left out. */
  readonly rivals: readonly Engine[];

  constructor(settings: Settings) {
    this.settings = settings;
    this.stores = new Stores(join(settings.folder, "stores"), settings.reuse);
    this.rivals = settings.alone ? [] : [virtuoso];
    const chosen = settings.data.flatMap((name) => datasetsNamed(name, settings));
    const wanted = ({ name, kind }: Query): boolean =>
      settings.queries.length === 0 || settings.queries.includes(name) || settings.queries.includes(kind);
    this.allDatasets = chosen
      .map((dataset) => ({
        ...dataset,
        queries: dataset.queries.filter(wanted),
        survey: dataset.survey.filter(wanted),
      }))
      .filter(({ queries, survey }) => queries.length + survey.length > 0);
    this.datasets = this.allDatasets.filter(({ queries }) => queries.length > 0);
    this.generated = this.datasets.filter(isGenerated);
    if (this.allDatasets.length === 0) throw new Error("no data set has such queries");
  }

  /** `tartan serve` as the command line has it, unless `setup` says otherwise. */
  tartan({
    mode = "serve",
    columns = this.settings.columns,
    layout = [],
    flags = [],
  }: Partial<Setup> = {}): Engine<TartanServer> {
    const { placement } = this.settings;
    return tartanEngine({
      mode,
      columns,
      layout: [...(placement === undefined ? [] : ["--placement", placement]), ...layout],
      flags: ["--timeout", "0", ...this.settings.flags, ...flags],
    });
  }
}

function datasetsNamed(name: string, { size, folder }: Settings): Dataset[] {
  if (Object.hasOwn(GENERATORS, name)) return [generatedDataset(name, size, join(folder, "data"))];
  const root = join(SHARED, "data");
  const found = publicNames(root).filter((each) => name === "public" || name === `public-${each}`);
  if (found.length === 0 && name !== "public") throw new Error(`there is no data set ${name}`);
  if (found.length === 0) console.error(`The public data sets are left out: there is no ${root}`);
  return found.map((each) => publicDataset(root, each, join(folder, "data")));
}
