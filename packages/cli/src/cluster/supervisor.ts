import { type ChildProcess, type StdioOptions, spawn } from "node:child_process";
import { renameSync, writeFileSync } from "node:fs";
import { type Logger, TartanError } from "@tartan/runtime";
import type { ServiceAddresses } from "../commands/service.ts";
import type { RowPlace } from "../server/rows.ts";
import { SERVICE_NAMES } from "../server/service-names.ts";

export interface ProcessIdentity extends Partial<RowPlace> {
  readonly service: string;
  readonly url?: string;
}

/** An entry of processes.json. */
export interface ProcessEntry extends ProcessIdentity, Partial<ServiceAddresses> {
  readonly pid: number;
}

export interface Launch {
  readonly program: string;
  readonly arguments: readonly string[];
  readonly environment: NodeJS.ProcessEnv;
  readonly stdio: StdioOptions;
}

/** Gives the command for each start. `before` is where the last incarnation listened. */
type Launcher = (before: ServiceAddresses | undefined) => Launch;

const FIRST_RESTART_MILLISECONDS = 100;
const LAST_RESTART_MILLISECONDS = 5000;
/** A process that has lived this long was not in a crash loop. */
const STEADY_MILLISECONDS = 3000;
const STOP_MILLISECONDS = 30_000;

// Remembers the last line that it read, and kills those processes when its input ends. That happens
// however the supervisor dies, and works on etcd and on a process that is stopped.
const WATCHDOG = 'while read -r line; do pids=$line; done; [ -z "$pids" ] || kill -KILL $pids';

/** Keeps processes running, lists them in a file, and leaves none behind. */
export class Supervisor {
  readonly logger: Logger;
  /** Until this is cleared, a process that exits is reported here instead of being started again. */
  onEarlyExit: ((error: TartanError) => void) | undefined;
  /** Hears of each change to the list. */
  onList: ((entries: readonly ProcessEntry[]) => void) | undefined;
  readonly #listPath: string;
  readonly #children = new Set<Supervised>();
  readonly #watchdog = spawn("/bin/sh", ["-c", WATCHDOG], { stdio: ["pipe", "ignore", "ignore"], detached: true });

  constructor(listPath: string, logger: Logger, onEarlyExit: (error: TartanError) => void) {
    this.#listPath = listPath;
    this.logger = logger;
    this.onEarlyExit = onEarlyExit;
    this.#watchdog.stdin.on("error", (err) => logger.warn({ err }, "the watchdog is gone"));
  }

  get children(): Supervised[] {
    return [...this.#children].filter((child) => !child.stopping);
  }

  start(identity: ProcessIdentity, launcher: Launcher): Supervised {
    const child = new Supervised(this, identity, launcher);
    this.#children.add(child);
    this.publish();
    return child;
  }

  async stop(): Promise<void> {
    await Promise.all([...this.#children].map((child) => child.stop()));
    this.#watchdog.stdin.end();
  }

  publish(): void {
    for (const child of this.#children) if (child.stopping && !child.entry) this.#children.delete(child);
    const entries = [...this.#children].flatMap((child) => child.entry ?? []);
    this.#watchdog.stdin.write(`${entries.map(({ pid }) => pid).join(" ")}\n`);
    try {
      writeFileSync(`${this.#listPath}.new`, `${JSON.stringify(entries, undefined, 2)}\n`);
      renameSync(`${this.#listPath}.new`, this.#listPath);
      this.onList?.(entries);
    } catch (err) {
      // A full disk must not stop the supervision.
      this.logger.warn({ err }, "cannot write the list of processes");
    }
  }
}

/** One process, across its restarts. */
export class Supervised {
  readonly identity: ProcessIdentity;
  stopping = false;
  readonly #supervisor: Supervisor;
  readonly #launcher: Launcher;
  #process: ChildProcess | undefined;
  #addresses: ServiceAddresses | undefined;
  #listening = false;
  #exited: Promise<void> = Promise.resolve();
  #restart: NodeJS.Timeout | undefined;
  #delay = 0;

  constructor(supervisor: Supervisor, identity: ProcessIdentity, launcher: Launcher) {
    this.#supervisor = supervisor;
    this.identity = identity;
    this.#launcher = launcher;
    this.#spawn();
  }

  /** Absent between an exit and the restart. */
  get entry(): ProcessEntry | undefined {
    const pid = this.#process?.pid;
    return pid === undefined ? undefined : { ...this.identity, pid, ...(this.#listening && this.#addresses) };
  }

  get isTartan(): boolean {
    return SERVICE_NAMES.some((name) => name === this.identity.service);
  }

  get name(): string {
    const { service, column, row } = this.identity;
    return column === undefined ? service : `${service} of column ${column}, row ${row}`;
  }

  async stop(): Promise<void> {
    clearTimeout(this.#restart);
    if (!this.stopping) {
      this.stopping = true;
      this.#process?.kill("SIGTERM");
      this.#process?.kill("SIGCONT");
    }
    const timer = setTimeout(() => this.#process?.kill("SIGKILL"), STOP_MILLISECONDS);
    await this.#exited;
    clearTimeout(timer);
  }

  #spawn(): void {
    const { program, arguments: operands, environment, stdio } = this.#launcher(this.#addresses);
    const startedAt = Date.now();
    // In a group of its own, so that Ctrl-C reaches only the supervisor, which stops them in order.
    const child = spawn(program, operands, { env: environment, stdio, detached: true });
    this.#process = child;
    this.#listening = false;
    child.on("message", (addresses: ServiceAddresses) => {
      this.#addresses = addresses;
      this.#listening = true;
      this.#supervisor.publish();
    });
    this.#exited = new Promise<string>((resolve) => {
      child.on("exit", (code, signal) => resolve(signal ? `was killed by ${signal}` : `exited with status ${code}`));
      child.on("error", (error) => child.pid === undefined && resolve(`could not be started (${error.message})`));
    }).then((how) => this.#onExit(how, Date.now() - startedAt));
  }

  #onExit(how: string, lifetime: number): void {
    const supervisor = this.#supervisor;
    this.#process = undefined;
    supervisor.publish();
    if (this.stopping) return;
    if (supervisor.onEarlyExit) {
      const evidence = this.isTartan ? "its message above" : `${this.name}.log in the store's folder`;
      supervisor.onEarlyExit(
        new TartanError("failed-precondition", `the ${this.name} ${how} while starting: see ${evidence}`),
      );
      return;
    }
    this.#delay = Math.min(
      LAST_RESTART_MILLISECONDS,
      Math.max(FIRST_RESTART_MILLISECONDS, lifetime < STEADY_MILLISECONDS ? this.#delay * 2 : 0),
    );
    supervisor.logger.warn(this.identity, `the ${this.name} ${how}; starting it again in ${this.#delay} ms`);
    this.#restart = setTimeout(() => {
      this.#spawn();
      supervisor.publish();
    }, this.#delay);
  }
}
