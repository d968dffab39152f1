import type { Dataset } from "../data/dataset.ts";
import type { Dialect } from "../measure/answer.ts";
import type { Endpoint } from "../measure/endpoint.ts";

export interface Server {
  readonly endpoint: Endpoint;
  readonly dialect: Dialect;
  pids(): number[];
  /** Resolves when the files are durable and can be queried. */
  load(files: readonly string[]): Promise<void>;
  /** Runs an update against the loaded graph. */
  update(text: string): Promise<void>;
  stop(): Promise<void>;
}

export interface Engine<Running extends Server = Server> {
  /** For tables. */
  readonly name: string;
  /** Engines with the same key can open each other's stores. */
  readonly key: string;
  /** Starts on a folder that is empty or holds the data set, and resolves once it answers. */
  start(folder: string, dataset: Dataset): Promise<Running>;
}
