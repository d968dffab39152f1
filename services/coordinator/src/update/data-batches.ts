import { blankNode, type Quad, type Term, termText } from "@tartan/rdf";
import {
  abortReason,
  type CallContext,
  createContext,
  type Gauge,
  type OwnedContext,
  TartanError,
} from "@tartan/runtime";
import type { UpdateOperation } from "@tartan/sparql";
import type { HeldChunk } from "./chunk-store.ts";
import type { Editor } from "./editor.ts";
import { DataChunker } from "./instantiate.ts";

type DataOperation = UpdateOperation & { readonly type: "insertData" | "deleteData" };

/** In quads. A larger request gains little from company. */
const LARGEST_REQUEST = 256;
const LARGEST_BATCH = 4096;

interface Request {
  readonly operations: readonly DataOperation[];
  resolve(isCommitted: boolean): void;
  reject(error: TartanError): void;
}

/** Runs `body` as a transaction, which stands for as many requests as it returns. */
export type Transact = (context: CallContext, body: (editor: Editor) => Promise<number>) => Promise<unknown>;

export function isSmallData(operations: readonly UpdateOperation[]): operations is readonly DataOperation[] {
  const isData = (each: UpdateOperation): each is DataOperation =>
    each.type === "insertData" || each.type === "deleteData";
  return operations.length > 0 && operations.every(isData) && sizeOf(operations) <= LARGEST_REQUEST;
}

/**
 * INSERT DATA and DELETE DATA read nothing, so the requests that come while one batch commits can be the next as one
 * change. Together they ask each column for their terms and their occurrences once.
 */
export class DataBatches {
  private readonly transact: Transact;
  private readonly waiting = new Set<Request>();
  private readonly gauge: Gauge;
  private isRunning = false;
  /** The next batch's call, until its turn comes. The gauge counts that, in place of one request. */
  private queued: OwnedContext | undefined;
  private counted = 0;

  constructor(transact: Transact, waiting: Gauge) {
    this.transact = transact;
    this.gauge = waiting;
  }

  /** False if nothing was written, for a cause that may lie with another request. */
  apply(operations: readonly DataOperation[], { signal }: CallContext): Promise<boolean> {
    signal.throwIfAborted();
    let withdraw = (): void => undefined;
    return new Promise<boolean>((resolve, reject) => {
      const request = { operations, resolve, reject };
      withdraw = (): void => {
        this.waiting.delete(request);
        if (this.waiting.size === 0) this.queued?.cancel();
        this.recount();
        reject(abortReason(signal));
      };
      signal.addEventListener("abort", withdraw);
      this.waiting.add(request);
      if (!this.isRunning) void this.run();
      this.recount();
    }).finally(() => signal.removeEventListener("abort", withdraw));
  }

  private async run(): Promise<void> {
    this.isRunning = true;
    while (this.waiting.size > 0) await this.runBatch();
    this.isRunning = false;
  }

  /** The batch is made up only when its turn has come. */
  private async runBatch(): Promise<void> {
    let batch: Request[] | undefined;
    const call = createContext();
    this.queued = call;
    this.recount();
    try {
      await this.transact(call, async (editor) => {
        call.signal.throwIfAborted();
        batch ??= this.take();
        const { deletes, inserts } = netChange(batch.flatMap(({ operations }) => operations));
        await editor.change(chunksOf(deletes), chunksOf(inserts));
        return batch.length;
      });
      for (const request of batch ?? []) request.resolve(true);
    } catch (caught) {
      if (call.signal.aborted) return;
      const error = TartanError.from(caught);
      const mayBeAnothers = batch !== undefined && batch.length > 1 && error.code !== "outcome-unknown";
      for (const request of batch ?? this.take()) {
        if (mayBeAnothers) request.resolve(false);
        else request.reject(error);
      }
    }
  }

  private take(): Request[] {
    const batch: Request[] = [];
    let size = 0;
    for (const request of this.waiting) {
      size += sizeOf(request.operations);
      if (size > LARGEST_BATCH) break;
      this.waiting.delete(request);
      batch.push(request);
    }
    this.queued = undefined;
    this.recount();
    return batch;
  }

  private recount(): void {
    const count = Math.max(0, this.waiting.size - Number(this.queued !== undefined));
    this.gauge.inc(count - this.counted);
    this.counted = count;
  }
}

function sizeOf(operations: readonly DataOperation[]): number {
  return operations.reduce((sum, { quads }) => sum + quads.length, 0);
}

/** The last operation that names a quad decides it. Each operation's blank nodes are its own. */
function netChange(operations: readonly DataOperation[]): { deletes: Quad[]; inserts: Quad[] } {
  const latest = new Map<string, readonly [Quad, DataOperation["type"]]>();
  for (const [at, { type, quads }] of operations.entries()) {
    const own = <T extends Term | undefined>(term: T): T =>
      term?.kind === "blank" ? (blankNode(`${at}x${term.value}`) as T) : term;
    for (const { subject, predicate, object, graph } of quads) {
      const quad = { subject: own(subject), predicate, object: own(object), graph: own(graph) };
      const key = Object.values(quad).map((term) => term && termText(term));
      latest.set(key.join("\n"), [quad, type]);
    }
  }
  const change = { deletes: [] as Quad[], inserts: [] as Quad[] };
  for (const [quad, type] of latest.values()) change[type === "insertData" ? "inserts" : "deletes"].push(quad);
  return change;
}

function chunksOf(quads: readonly Quad[]): HeldChunk[] {
  const chunker = new DataChunker();
  const chunks = [...quads.map((quad) => chunker.add(quad)), chunker.finish()];
  return chunks.flatMap((chunk) => (chunk ? [async () => chunk] : []));
}
