import { type Batch, type Compile, toWire } from "@tartan/engine";
import type { FragmentPlan } from "@tartan/engine/plan";
import type { ExecutionRequest } from "../query/executions.ts";
import { postable, type Task } from "./messages.ts";
import type { TaskOwner } from "./worker-run.ts";

/** The first stage of a fragment, with all of its input. */
export interface Stage extends TaskOwner {
  readonly request: ExecutionRequest;
  readonly plan: FragmentPlan;
  readonly input: Batch;
  readonly compile: Compile;
}

export function taskOf({ request, input, execution, data, dictionary }: Stage): Task {
  const { plan, constants, now, blankPrefix, analyze } = request;
  return {
    request: { plan, constants: constants && postable(constants), now, blankPrefix, analyze },
    input: postable(toWire(input, execution.terms)),
    columns: data.columns,
    dictionary: { nextIds: dictionary.nextIds, isCommitted: dictionary.isCommitted },
  };
}
