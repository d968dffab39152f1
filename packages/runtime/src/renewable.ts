import { readFileSync } from "node:fs";
import { createSecureContext } from "node:tls";
import { TartanError } from "./errors.ts";
import type { Logger } from "./logger.ts";

const CHECK_MILLISECONDS = 1000;
/** Longer than a kubelet takes to bring a changed Secret to every pod, with time for clients to follow. */
const OVERLAP_MILLISECONDS = 600_000;

/** Until when files are followed, and who hears of their changes. */
export interface Following {
  readonly signal: AbortSignal;
  readonly logger?: Logger;
}

/** A setting that lives in files, such as a secret or a certificate, and follows them as they are replaced. */
export class Renewable<T> {
  #current: T;
  #replaced: { readonly value: T; readonly until: number }[] = [];
  readonly #listeners: ((value: T) => void)[] = [];

  /**
   * `files` has the paths by the flags that name them, and `parse` gets their texts in that order.
   * Bad files are an error at first. Later they are logged, and the last good value stays.
   */
  constructor(files: Readonly<Record<string, string>>, parse: (...texts: string[]) => T, following: Following) {
    const { signal, logger } = following;
    const flags = Object.keys(files).join(", ");
    const read = (): string[] => Object.entries(files).map(([flag, path]) => readSettingFile(path, flag));
    let texts = read();
    let problem = "";
    this.#current = parse(...texts);
    // Polled, since a kubelet swaps a link to the folder, of which a watch on the file hears nothing.
    const timer = setInterval(() => {
      try {
        const latest = read();
        if (latest.some((text, index) => text !== texts[index])) {
          this.#renew(parse(...latest));
          logger?.info(`took up the new ${flags}`);
        }
        [texts, problem] = [latest, ""];
      } catch (caught) {
        const { message } = TartanError.from(caught);
        if (message !== problem) logger?.warn({ cause: message }, `keeps the former ${flags}`);
        problem = message;
      }
    }, CHECK_MILLISECONDS).unref();
    signal.addEventListener("abort", () => clearInterval(timer));
  }

  get current(): T {
    return this.#current;
  }

  /** The current value, and those that it replaced so lately that others may still hold them. */
  get recent(): T[] {
    this.#replaced = this.#replaced.filter(({ until }) => performance.now() < until);
    return [this.#current, ...this.#replaced.map(({ value }) => value)];
  }

  onRenewal(listener: (value: T) => void): void {
    this.#listeners.push(listener);
  }

  #renew(value: T): void {
    this.#replaced.unshift({ value: this.#current, until: performance.now() + OVERLAP_MILLISECONDS });
    this.#current = value;
    for (const listener of this.#listeners) listener(value);
  }
}

/** In PEM. */
export interface Certificate {
  readonly cert: string;
  readonly key: string;
  readonly ca?: string;
}

/** Follows the files of the flags `STEM-cert`, `STEM-key` and `STEM-ca`. A key is taken up only with its certificate. */
export function renewableCertificate(stem: string, paths: Certificate, following: Following): Renewable<Certificate> {
  const files = {
    [`${stem}-cert`]: paths.cert,
    [`${stem}-key`]: paths.key,
    ...(paths.ca && { [`${stem}-ca`]: paths.ca }),
  };
  const parse = (cert: string, key: string, ca?: string): Certificate => {
    try {
      if (!cert || !key || ca === "") throw new Error("a file is empty");
      createSecureContext({ cert, key, ca });
      return { cert, key, ca };
    } catch (error) {
      const problem = (error as Error).message;
      throw new TartanError(
        "invalid-argument",
        `${stem}-cert and ${stem}-key are not a PEM certificate and its key: ${problem}`,
      );
    }
  };
  return new Renewable(files, parse, following);
}

/** The message leaves the path out, since a secret may have been given in its place. */
function readSettingFile(path: string, flag: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new TartanError("invalid-argument", `cannot read the file that ${flag} names (${code})`);
  }
}
