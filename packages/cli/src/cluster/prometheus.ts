import { closeSync, mkdirSync, openSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Lifetime } from "../server/local-store.ts";
import type { StoreFolder } from "../server/store-folder.ts";
import { answers, checkIsInstalled, freeUrls } from "./programs.ts";
import type { ProcessEntry, Supervisor } from "./supervisor.ts";

/** A rate needs two samples, and should survive a scrape or two that fail. */
const SCRAPES_PER_WINDOW = 6;

export function checkPrometheusIsInstalled(): void {
  checkIsInstalled("prometheus", "prometheus", "leave out --autoscale");
}

/** Runs a Prometheus that scrapes the supervisor's services, and gives its URL once it answers. */
export async function startPrometheus(
  folder: StoreFolder,
  loadWindow: number,
  supervisor: Supervisor,
  lifetime: Lifetime,
  signal: AbortSignal,
): Promise<string> {
  const [url] = await freeUrls(1);
  const [config, targets] = ["config.json", "targets.json"].map((name) => join(folder.prometheus, name));
  mkdirSync(folder.prometheus, { recursive: true });
  const job = {
    job_name: "tartan",
    scrape_interval: `${Math.ceil(loadWindow / SCRAPES_PER_WINDOW)}ms`,
    file_sd_configs: [{ files: [targets] }],
  };
  writeFileSync(config, JSON.stringify({ scrape_configs: [job] }));
  supervisor.onList = (entries): void => writeTargets(targets, entries);

  const log = openSync(folder.prometheusLog, "w");
  lifetime.atStop(() => closeSync(log));
  supervisor.start({ service: "prometheus", url }, () => ({
    program: "prometheus",
    arguments: [
      `--config.file=${config}`,
      `--storage.tsdb.path=${join(folder.prometheus, "data")}`,
      "--storage.tsdb.retention.time=1d",
      `--web.listen-address=${new URL(url).host}`,
      "--log.level=warn",
    ],
    environment: process.env,
    stdio: ["ignore", log, log],
  }));
  await lifetime.overcome(async () => ((await answers(`${url}/-/ready`)) ? undefined : "Prometheus"), signal);
  return url;
}

function writeTargets(path: string, entries: readonly ProcessEntry[]): void {
  const targets = entries.flatMap(({ adminUrl }) => (adminUrl ? new URL(adminUrl).host : []));
  // The dashboards and the alerts tell stores apart by these two labels.
  writeFileSync(`${path}.new`, JSON.stringify([{ targets, labels: { namespace: "local", store: "tartan" } }]));
  renameSync(`${path}.new`, path);
}
