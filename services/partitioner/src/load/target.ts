import { GRAPH, type Locator, survey } from "@tartan/placement";
import { type ClearTarget, encodeClear } from "@tartan/storage";
import { DEFAULT_GRAPH, isDictionaryId } from "@tartan/storage/ids";
import type { TransactionHost } from "../transaction-host.ts";
import { graphText } from "./read-files.ts";
import type { Upload } from "./upload.ts";

/** The graph that a load names, and what it replaces. */
export class Target {
  readonly #host: TransactionHost;
  readonly #graph: string;
  readonly #replaces: "all" | "graph" | undefined;

  constructor(host: TransactionHost, { options, firstFile }: Upload) {
    const replace = options?.replace;
    this.#host = host;
    this.#graph = graphText(replace?.case === "replaceGraph" ? replace.value : (firstFile?.graph ?? ""));
    if (replace?.case === "replaceGraph") this.#replaces = "graph";
    else if (replace?.case === "replaceDataset" && replace.value) this.#replaces = "all";
  }

  /** In the snapshot that `locate` reads. */
  async exists(locate: Locator): Promise<boolean> {
    const question = { ids: Float64Array.of(await this.#graphId()), quads: new Float64Array(0), typeId: 0 };
    const { masks } = await survey(locate, this.#host.layout.columns, question, isDictionaryId);
    return this.#graph === "" || masks[GRAPH] !== 0;
  }

  async clear(): Promise<void> {
    const cleared = await this.#cleared();
    if (cleared) await this.#host.writeEverywhere(encodeClear(cleared));
  }

  /** Those of some quads that `clear` would leave. */
  async spared(quads: Float64Array): Promise<Float64Array> {
    const cleared = await this.#cleared();
    return quads.filter((_, field) => cleared !== "all" && quads[field - (field % 4) + GRAPH] !== cleared);
  }

  /** 0 for nothing. */
  async #cleared(): Promise<ClearTarget> {
    if (this.#replaces === "graph") return this.#graphId();
    return this.#replaces ?? 0;
  }

  async #graphId(): Promise<number> {
    return this.#graph === "" ? DEFAULT_GRAPH : (await this.#host.idsOf([this.#graph]))[0];
  }
}
