import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import type { StoreState } from "@tartan/catalog";
import { TartanError } from "@tartan/runtime/errors";
import type { ServerSettings } from "../flags/server-flags.ts";
import { fileFailure } from "../terminal/failure.ts";
import type { RowPlace } from "./rows.ts";
import type { FrontName } from "./service-names.ts";

/** Where everything lies in the folder that `--data` names. `serve` and `cluster` share the layout. */
export class StoreFolder {
  readonly root: string;
  /** The catalog while `serve` has it. */
  readonly catalog: string;
  /** The catalog while `cluster` has it. */
  readonly etcd: string;
  readonly etcdLog: string;
  /** Held by whoever runs etcd on this folder. */
  readonly etcdLock: string;
  readonly processes: string;
  /** The configuration and the data of the Prometheus that `cluster --autoscale` runs. */
  readonly prometheus: string;
  readonly prometheusLog: string;

  constructor(path: string) {
    this.root = resolve(path);
    this.catalog = join(this.root, "catalog");
    this.etcd = join(this.root, "etcd");
    this.etcdLog = join(this.root, "etcd.log");
    this.etcdLock = join(this.root, "etcd.lock");
    this.processes = join(this.root, "processes.json");
    this.prometheus = join(this.root, "prometheus");
    this.prometheusLog = join(this.root, "prometheus.log");
  }

  row({ column, row }: RowPlace): string {
    return join(this.root, `column-${column}`, `row-${row}`);
  }

  /** Holds one instance's scratch folder. */
  front(service: FrontName, instance: number): string {
    return join(this.root, `${service}-${instance}`);
  }

  /** Makes sure that the folder can take a store, or, unless `create`, that it has one. */
  prepare(create: boolean): void {
    if (existsSync(this.catalog) || existsSync(this.etcd)) return;
    if (!create) {
      throw new TartanError(
        "not-found",
        `there is no store in ${this.root}; \`tartan load --data DIR FILE\` creates one`,
      );
    }
    try {
      mkdirSync(this.root, { recursive: true });
    } catch (caught) {
      throw fileFailure("create the folder", this.root, caught);
    }
    if (readdirSync(this.root).some((name) => /^column-\d+$/.test(name))) {
      throw new TartanError(
        "data-loss",
        `${this.root} has columns but no catalog: put the catalog back, or restore a backup into a new folder`,
      );
    }
  }
}

/** The only part of a front service's folder that is ever deleted. */
export function scratchIn(folder: string): string {
  return join(folder, "tartan-scratch");
}

/** `--columns` and `--placement` shape a new store. On one that exists they may only say what is so. */
export function checkLayout(state: StoreState | undefined, { columns, placement }: ServerSettings): void {
  if (!state) return;
  const changes = [
    ...(columns === undefined || columns === state.columns.length ? [] : [`--columns ${columns}`]),
    ...(placement === undefined || placement === state.placement ? [] : [`--placement ${placement}`]),
  ].join(" ");
  if (!changes) return;
  throw new TartanError(
    "failed-precondition",
    `this store has --columns ${state.columns.length} --placement ${state.placement}. ` +
      `Leave out ${changes} to open it as it is, or move the data with \`tartan repartition --data DIR ${changes}\``,
  );
}

export function checkRows({ rows, minInSync }: { readonly rows?: number; readonly minInSync: number }): void {
  if (rows !== undefined && rows < minInSync) {
    throw new TartanError(
      "invalid-argument",
      `--min-in-sync ${minInSync} needs at least that many --rows, or no write could commit`,
    );
  }
}
