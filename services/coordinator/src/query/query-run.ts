import { randomUUID } from "node:crypto";
import type { View } from "@tartan/catalog";
import {
  compiler,
  type Dictionary,
  type Dispatch,
  type EngineSettings,
  Execution,
  expandWeights,
  FragmentOperator,
  MemoryBudget,
  Profile,
  QueryTerms,
  type SiteProfile,
  type Stream,
  solutionLines,
  streamOf,
  UNIT,
} from "@tartan/engine";
import { FragmentService } from "@tartan/proto/internal/fragment";
import { parseTermText } from "@tartan/rdf";
import { type CallContext, deriveContext, type Endpoint, type OwnedContext, TartanError } from "@tartan/runtime";
import type { Federation } from "../federation/federation.ts";
import type { PreparedQuery } from "./plans.ts";
import { service } from "./service.ts";

export interface RunEnvironment {
  readonly endpoint: Endpoint;
  readonly settings: EngineSettings;
  readonly federation: Federation;
  dictionary(view: View, context: CallContext): Dictionary;
}

/** Well within the time for which a row keeps a superseded version by itself. */
const HOLD_AFTER_MS = 1000;
const ENDED = new TartanError("cancelled", "the query has ended");

/** Keeps the snapshot on one row until the context ends. Resolves once it is held. */
export async function hold(endpoint: Endpoint, { readPoint }: View, row: string, context: CallContext): Promise<void> {
  const responses = endpoint.connect(FragmentService, row).hold({ readPoint }, context)[Symbol.asyncIterator]();
  await responses.next();
  // The call ends only with the context, and a row that fails later shows in the query's own calls.
  responses.next().catch(() => {});
}

/** One attempt at a plan, on one snapshot and one choice of rows. */
export class QueryRun {
  readonly terms: QueryTerms;
  readonly profiles: SiteProfile[] | undefined;
  private readonly prepared: PreparedQuery;
  private readonly view: View;
  private readonly environment: RunEnvironment;
  private readonly context: OwnedContext;
  private readonly memory: MemoryBudget;
  private readonly name = randomUUID().replaceAll("-", "");
  private readonly holdTimer: NodeJS.Timeout;
  private execution: Execution | undefined;

  constructor(prepared: PreparedQuery, view: View, environment: RunEnvironment, parent: CallContext, analyze = false) {
    this.prepared = prepared;
    this.view = view;
    this.environment = environment;
    this.context = deriveContext(parent);
    this.memory = new MemoryBudget(environment.settings.queryMemory);
    this.terms = new QueryTerms(environment.dictionary(view, this.context), this.memory, `q${this.name.slice(-15)}`);
    this.profiles = analyze ? [] : undefined;
    // A fragment pins its snapshot while it runs, but the next one may start much later.
    this.holdTimer = setTimeout(() => {
      for (const row of view.rows) hold(environment.endpoint, view, row, this.context).catch(() => {});
    }, HOLD_AFTER_MS);
  }

  /** Whole solution lines. */
  async *lines(): AsyncIterable<Uint8Array> {
    const { solutions, slots } = await this.start();
    for await (const weighted of solutions) {
      for (const batch of expandWeights(weighted, this.environment.settings.batchSize)) {
        for (const chunk of await solutionLines(batch, slots, this.terms)) {
          yield chunk;
          await this.execution?.breathe();
        }
      }
    }
  }

  /** The solutions, and the slots of the plan's outputs in them. */
  async start(): Promise<{ solutions: Stream; slots: number[] }> {
    const { terms, memory, context, view, name, profiles } = this;
    const { endpoint, settings, federation } = this.environment;
    const { plan } = this.prepared;
    const constants = await terms.encode(this.prepared.constants.map(parseTermText));
    const profile = profiles && new Profile();
    if (profile) profiles?.push({ steps: profile.steps });
    const now = new Date().toISOString();
    const execution = new Execution({ scope: plan, constants, terms, memory, settings, now, context, profile });
    this.execution = execution;
    const dispatch: Dispatch = { endpoint, view, execution, name, profiles, runs: 0 };
    const root = compiler(execution, {
      fragment: (step, compile) => new FragmentOperator(step, dispatch, compile).run,
      service: (step) => service(step, execution, federation),
    })(plan.steps);
    return { solutions: root(streamOf([UNIT])), slots: execution.slotsOf(plan.outputs) };
  }

  /** Stops whatever still runs, on every column. */
  async end(): Promise<void> {
    clearTimeout(this.holdTimer);
    this.context.cancel(ENDED);
    await this.execution?.close();
  }
}
