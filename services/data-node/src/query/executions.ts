import {
  type Dictionary,
  type EngineSettings,
  Execution,
  fromWire,
  type MemoryBudget,
  Profile,
  QueryTerms,
  vectorAt,
} from "@tartan/engine";
import type { FragmentPlan } from "@tartan/engine/plan";
import type { RunRequest } from "@tartan/proto/internal/fragment";
import type { CallContext } from "@tartan/runtime";
import { LRUCache } from "lru-cache";

/** What of a request it takes to run its steps, on any thread. */
export type ExecutionRequest = Pick<RunRequest, "plan" | "constants" | "now" | "blankPrefix" | "analyze">;

/** Makes the executions of one thread's fragments. */
export class Executions {
  private readonly settings: EngineSettings;
  private readonly plans = new LRUCache<string, FragmentPlan>({
    maxSize: 8_000_000,
    maxEntrySize: 100_000,
    sizeCalculation: (_, text) => text.length,
    memoMethod: (text) => JSON.parse(text),
  });

  constructor(settings: EngineSettings) {
    this.settings = settings;
  }

  /** The same object for the same text, while it is cached. */
  planOf(request: ExecutionRequest): FragmentPlan {
    return this.plans.memo(request.plan);
  }

  create(
    request: ExecutionRequest,
    scope: FragmentPlan,
    dictionary: Dictionary,
    memory: MemoryBudget,
    context: CallContext,
  ): Execution {
    const { settings } = this;
    const terms = new QueryTerms(dictionary, memory, request.blankPrefix);
    const constants = new Float64Array((scope.constants.at(-1) ?? -1) + 1);
    const sent = request.constants ? vectorAt(fromWire(request.constants, terms), 1) : [];
    for (const [at, position] of scope.constants.entries()) constants[position] = sent[at];
    const profile = request.analyze ? new Profile() : undefined;
    return new Execution({ scope, constants, terms, memory, settings, now: request.now, context, profile });
  }
}
