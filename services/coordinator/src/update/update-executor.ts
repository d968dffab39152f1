import { type Peers, writeFailure } from "@tartan/catalog";
import type { Dataset } from "@tartan/proto/internal/common";
import { type UpdateRequest, UpdateService } from "@tartan/proto/internal/update";
import { DEFAULT_READ_LIMITS, parseTermText, type ReadLimits } from "@tartan/rdf";
import {
  type CallContext,
  type Counter,
  Outbound,
  type OutboundSettings,
  type ServiceRuntime,
  TartanError,
} from "@tartan/runtime";
import { Parser, type UpdateOperation } from "@tartan/sparql";
import type { Writer } from "../commit/writer.ts";
import type { QueryRunner } from "../query/query-runner.ts";
import { ChunkStore } from "./chunk-store.ts";
import { DataBatches, isSmallData } from "./data-batches.ts";
import { Editor } from "./editor.ts";
import { fetchQuads } from "./fetch-quads.ts";
import { type Preparation, prepare, type Step } from "./operations.ts";

export interface UpdateOptions extends Partial<ReadLimits> {
  readonly runtime: ServiceRuntime;
  /** For scratch files. */
  readonly directory: string;
  readonly outbound?: OutboundSettings;
  readonly maxQueryDepth?: number;
  /** How many bytes of a request's data, and of one operation's changes, wait in memory. The rest wait on disk. */
  readonly updateMemory?: number;
}

const DEFAULT_UPDATE_MEMORY = 16 * 2 ** 20;

/** Runs each SPARQL update request as one transaction. */
export class UpdateExecutor {
  readonly #options: UpdateOptions;
  readonly #writer: Writer;
  readonly #peers: Peers;
  readonly #runner: QueryRunner;
  readonly #outbound: Outbound;
  readonly #operations: Counter;
  readonly #parser = new Parser();
  readonly #batches: DataBatches;

  constructor(options: UpdateOptions, writer: Writer, peers: Peers, runner: QueryRunner) {
    this.#options = options;
    this.#writer = writer;
    this.#peers = peers;
    this.#runner = runner;
    this.#batches = new DataBatches((context, body) => this.#transact(context, body), writer.waiting);
    this.#outbound = new Outbound(options.outbound);
    this.#operations = options.runtime.metrics.counter({
      name: "tartan_update_operations_total",
      help: "Operations of the SPARQL updates that this coordinator has committed.",
    });
  }

  async update(request: UpdateRequest, context: CallContext): Promise<void> {
    if (!this.#writer.leading) return this.#forward(request, context);
    const { directory, updateMemory = DEFAULT_UPDATE_MEMORY } = this.#options;
    const operations = await this.#parse(request, context);
    if (isSmallData(operations) && (await this.#batches.apply(operations, context))) {
      this.#operations.inc(operations.length);
      return;
    }
    const newChunkStore = (): ChunkStore => new ChunkStore(directory, updateMemory);
    const chunks = newChunkStore();
    const preparation: Preparation = {
      chunks,
      newChunkStore,
      signal: context.signal,
      fetchQuads: (source) => fetchQuads(source, this.#outbound, this.#options, context),
    };
    try {
      // Transactions run one at a time, so parsing and fetching are done before this one takes its turn.
      const steps: Step[] = [];
      for (const operation of operations) steps.push(await prepare(operation, preparation));
      await this.#transact(context, async (editor) => {
        for (const step of steps) {
          await editor.breathe();
          await step(editor);
        }
        return 1;
      });
      this.#operations.inc(operations.length);
    } finally {
      await chunks.close();
    }
  }

  stop(): Promise<void> {
    return this.#parser.stop();
  }

  #transact(context: CallContext, body: (editor: Editor) => Promise<number>): Promise<void> {
    const { maxLiteralSize = DEFAULT_READ_LIMITS.maxLiteralSize } = this.#options;
    return this.#writer.transact(context, (transaction) =>
      body(new Editor(transaction, this.#runner, maxLiteralSize, context)),
    );
  }

  async #forward(request: UpdateRequest, context: CallContext): Promise<void> {
    const leader = await this.#peers.leader(UpdateService, context);
    try {
      await leader.update(request, context);
    } catch (caught) {
      throw writeFailure(caught);
    }
  }

  async #parse(request: UpdateRequest, { signal }: CallContext): Promise<readonly UpdateOperation[]> {
    const parameters = Object.entries(request.parameters).map(([name, text]) => [name, parseTermText(text)]);
    const options = {
      baseIri: request.baseIri || undefined,
      parameters: Object.fromEntries(parameters),
      maxDepth: this.#options.maxQueryDepth,
    };
    const { operations } = await this.#parser.parseUpdate(request.text, options, signal);
    return operations.map((operation) => withDataset(operation, request.dataset));
  }
}

/** https://www.w3.org/TR/sparql11-protocol/#update-dataset */
function withDataset(operation: UpdateOperation, dataset: Dataset | undefined): UpdateOperation {
  if (operation.type !== "modify" || !dataset || dataset.defaultGraphs.length + dataset.namedGraphs.length === 0) {
    return operation;
  }
  if (operation.dataset !== undefined || operation.with !== undefined) {
    throw new TartanError(
      "invalid-argument",
      "an update with USING or WITH cannot also be given using-graph-uri or using-named-graph-uri",
    );
  }
  const distinct = (graphs: readonly string[]): string[] => [...new Set(graphs)];
  return { ...operation, dataset: { default: distinct(dataset.defaultGraphs), named: distinct(dataset.namedGraphs) } };
}
