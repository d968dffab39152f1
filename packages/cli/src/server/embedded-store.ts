import { existsSync } from "node:fs";
import { type Catalog, openEmbeddedCatalog, serveCatalog } from "@tartan/catalog";
import { createLogger, LocalNetwork, type Logger, MetricsRegistry, type RunningService } from "@tartan/runtime";
import { CachePool } from "@tartan/storage";
import { required } from "../flags/flag.ts";
import type { ServeSettings } from "../flags/server-flags.ts";
import { threadsOfRow } from "./cores.ts";
import { Lifetime, type LocalStore, missingColumn } from "./local-store.ts";
import { shareOfMachine } from "./memory.ts";
import { MAIN_THREAD, RowThreads } from "./row-threads.ts";
import { type RowHandle, RowKeeper, type RowPlace } from "./rows.ts";
import type { FrontName, ServiceName } from "./service-names.ts";
import { observersOf, type ServiceOptions, type ServiceSetup, serviceOptions, type Tuning } from "./service-options.ts";
import { type GatewayAddresses, startFront, startRow, stopRow } from "./start-service.ts";
import { checkLayout, checkRows, StoreFolder, scratchIn } from "./store-folder.ts";

export interface EmbeddedOptions {
  /** Whether a folder without a store gets a new one. */
  readonly create?: boolean;
  /** Gives up the start. */
  readonly signal?: AbortSignal;
  readonly tuning?: Tuning;
  /** Keeps every data node on the calling thread, where a debugger or a profiler sees it. */
  readonly oneThread?: boolean;
}

export interface EmbeddedStore extends LocalStore {
  /** The main thread's network, from which any service of the store can be called. */
  readonly network: LocalNetwork;
  readonly registry: MetricsRegistry;
}

/** Runs all five services in this process, and resolves once the store answers. */
export async function startEmbeddedStore(
  settings: ServeSettings,
  options: EmbeddedOptions = {},
): Promise<EmbeddedStore> {
  const folder = new StoreFolder(required(settings.data, "data", "the folder of the store"));
  checkRows(settings);
  folder.prepare(options.create ?? true);
  const logger = createLogger(settings.logLevel ?? "warn");
  const lifetime = new Lifetime();
  return lifetime.start(async () => {
    const catalog = await openEmbeddedCatalog(folder.catalog);
    lifetime.atStop(() => catalog.close());
    if (existsSync(folder.etcd) || existsSync(folder.etcdLock)) {
      await (await import("../cluster/handover.ts")).takeCatalogFromEtcd(folder, catalog, logger);
    }
    checkLayout(await catalog.find(), settings);
    return new Assembly(settings, options, folder, catalog, logger, lifetime).start();
  });
}

class Assembly {
  readonly network = new LocalNetwork(MAIN_THREAD);
  readonly registry = new MetricsRegistry();
  private readonly cachePool = new CachePool();
  private answering = false;

  constructor(
    private readonly settings: ServeSettings,
    private readonly options: EmbeddedOptions,
    private readonly folder: StoreFolder,
    private readonly catalog: Catalog,
    readonly logger: Logger,
    private readonly lifetime: Lifetime,
  ) {}

  async start(): Promise<EmbeddedStore> {
    const { network, registry, catalog, lifetime } = this;
    lifetime.atStop(() => network.close());
    // The threads load their code while this one loads the front services.
    this.startRows();
    const fronts = [await this.front("planner"), await this.front("coordinator"), await this.front("partitioner")];
    const gateway = await this.front("gateway");
    const obstacle = async (): Promise<string | undefined> => {
      const ready = await Promise.all([...fronts, gateway].map((service) => service.ready()));
      return missingColumn(catalog) ?? (ready.every(Boolean) ? undefined : "the services to be ready");
    };
    await lifetime.overcome(obstacle, this.options.signal);
    this.answering = true;
    const { url, grpcEndpoint } = gateway as GatewayAddresses;
    return { url, grpcEndpoint, catalog, network, registry, failed: lifetime.failed, stop: lifetime.stop };
  }

  private async front(name: FrontName): Promise<RunningService & Partial<GatewayAddresses>> {
    const setup = this.setup(name, scratchIn(this.folder.front(name, 0)), 1);
    const service = await startFront(name, this.onThisThread(name, setup));
    this.lifetime.atStop(() => service.stop());
    return service;
  }

  private startRows(): void {
    const { catalog, lifetime } = this;
    const catalogEndpoint = this.network.endpoint("catalog");
    serveCatalog(catalog, catalogEndpoint);
    const threads = new RowThreads(this.network, catalogEndpoint.address, {
      refused: this.rowRefused,
      crashed: lifetime.fail,
    });
    this.registry.include(() => threads.snapshot());
    const keeper = new RowKeeper(catalog, this.settings, (place, dataNodes) => {
      const setup = {
        ...this.setup("data-node", this.folder.row(place), dataNodes),
        threads: threadsOfRow(this.settings, dataNodes),
      };
      // The first column shares the coordinator's thread, so a store of one column passes no messages at all.
      const here = this.options.oneThread || (place.column === 0 && place.row === 0);
      return here ? this.rowOnThisThread(place, setup) : threads.start(place, setup);
    });
    lifetime.atStop(() => keeper.stop());
  }

  /** Once the store answers, a further row that will not open is no reason to stop it. */
  private readonly rowRefused = (err: unknown): void => {
    if (this.answering) this.logger.error({ err }, "a row could not start");
    else this.lifetime.fail(err);
  };

  private rowOnThisThread(place: RowPlace, setup: ServiceSetup): RowHandle {
    const started = startRow(place, this.onThisThread("data-node", setup, place));
    started.catch(this.rowRefused);
    return { stop: () => stopRow(started, this.catalog) };
  }

  private setup(service: ServiceName, directory: string, instances: number): ServiceSetup {
    const { settings, options } = this;
    return { ...settings, ...shareOfMachine(settings, service, instances), directory, tuning: options.tuning };
  }

  private onThisThread(service: ServiceName, setup: ServiceSetup, place?: RowPlace): ServiceOptions {
    const observers = observersOf(this, service, place);
    const endpoint = this.network.endpoint(place ? `column-${place.column}-row-${place.row}` : service, observers);
    return { ...serviceOptions(setup, { endpoint, ...observers }, this.catalog), cachePool: this.cachePool };
  }
}
