import type { ApplyStep, FragmentStep, MatchStep, Operand, Pipeline, Stage, Step } from "@tartan/engine/plan";
import { expressionVariables } from "@tartan/sparql/traverse";
import { common, NONE, unite, uniteAll, type Variables } from "../sets.ts";

interface Pruned<T> {
  readonly result: T;
  /** The variables that it needs of its input. */
  readonly reads: Variables;
}

function variablesIn(...operands: (Operand | undefined)[]): string[] {
  return operands.flatMap((operand) => (operand && "variable" in operand ? [operand.variable] : []));
}

/**
 * Works back from the outputs to tell each step which variables are still needed, so that dead ones are neither
 * copied nor sent, and drops the BINDs that nothing reads. It also numbers the steps and lists the variables.
 */
export class Pruner {
  readonly variables = new Set<string>();
  private steps = 0;
  /** For the fragment at hand, what each of its copies must deliver. */
  private copyNeeds: Variables[] = [];

  pipeline(pipeline: Pipeline, needed: Variables): Pruned<Pipeline> {
    const result: Step[] = [];
    let live = needed;
    let lasting = needed;
    let isDrained = false;
    this.declare(needed);
    for (const step of pipeline.toReversed()) {
      if (step.type === "extend" && !step.checks && !live.has(step.variable)) continue;
      const isTransient = step.type === "extend" && !step.checks && !lasting.has(step.variable);
      const { result: pruned, reads } = this.step(isTransient ? { ...step, transient: true } : step, live);
      // Saying nothing where nothing dies keeps the plan of a long query from growing with the square of its length.
      const keep = reads.size > live.size ? [...live] : undefined;
      result.push({ ...pruned, ...(step.type === "match" && isDrained && { drained: true }), id: this.steps++, keep });
      isDrained = step.type === "group" || step.type === "sort" || (isDrained && step.type !== "slice");
      this.declare(reads);
      lasting = lastingBefore(pruned, reads, lasting);
      live = reads;
    }
    return { result: result.reverse(), reads: live };
  }

  private declare(variables: Iterable<string>): void {
    for (const variable of variables) this.variables.add(variable);
  }

  private step(step: Step, live: Variables): Pruned<Step> {
    const reading = (variables: Iterable<string>, result: Step = step): Pruned<Step> => ({
      result,
      reads: unite(live, variables),
    });
    switch (step.type) {
      case "match":
        return reading(variablesIn(step.subject, step.predicate, step.object, step.graph), inUsefulOrder(step, live));
      case "star":
        return reading([step.node, ...variablesIn(...step.arms.map(({ other }) => other))]);
      case "graphs":
        return reading(variablesIn(step.name));
      case "values":
        return reading(step.variables);
      case "service":
        return reading([...step.variables.map(({ local }) => local), ...variablesIn(step.endpoint)]);
      case "filter":
        return reading(expressionVariables(step.condition));
      case "extend":
        return reading([
          step.variable,
          ...expressionVariables(step.expression),
          ...(step.blankScope ? [step.blankScope] : []),
        ]);
      case "locate":
        return reading([step.variable, step.mask]);
      case "sort":
        return reading(step.keys.map(({ variable }) => variable));
      case "slice":
        return reading(NONE);
      case "distinct":
        return { result: step, reads: new Set(step.variables) };
      case "group": {
        const aggregates = step.aggregates.filter(({ variable }) => live.has(variable));
        return { result: { ...step, aggregates }, reads: uniteAll([step.keys, ...aggregates.map(({ over }) => over)]) };
      }
      case "union": {
        const branches = step.branches.map((branch) => this.pipeline(branch, live));
        return {
          result: { ...step, branches: branches.map(({ result }) => result) },
          reads: uniteAll(branches.map(({ reads }) => reads)),
        };
      }
      case "apply":
        return this.apply(step, live);
      case "hashJoin":
        return reading(step.shared, { ...step, build: this.pipeline(step.build, unite(live, step.shared)).result });
      case "closure": {
        const ends = new Set([step.from, step.to, ...(step.graph ? [step.graph] : [])]);
        const allEdges = step.allEdges && {
          ...step.allEdges,
          pipeline: this.pipeline(step.allEdges.pipeline, ends).result,
        };
        const result = { ...step, step: this.pipeline(step.step, ends).result, allEdges };
        return reading([...variablesIn(step.origin, step.target), ...(step.graph ? [step.graph] : [])], result);
      }
      case "copy":
        this.copyNeeds[step.copy] = live;
        return reading(NONE);
      case "fragment":
        return this.fragment(step, live);
    }
  }

  private apply(step: ApplyStep, live: Variables): Pruned<Step> {
    const binds = common(step.binds, live);
    const body = this.pipeline(step.body, unite(binds, step.shared, step.tag ? [step.tag] : NONE));
    const pass = common(step.pass, body.reads);
    this.declare(step.mark ? [step.mark] : NONE);
    return {
      result: { ...step, body: body.result, pass: [...pass], binds: [...binds] },
      reads: unite(live, pass, step.shared),
    };
  }

  private fragment(step: FragmentStep, needed: Variables): Pruned<Step> {
    const copyNeeds: Variables[] = [];
    this.copyNeeds = copyNeeds;
    const stages: Stage[] = [];
    let live = needed;
    for (const { route, steps } of step.stages.toReversed()) {
      const { result, reads } = this.pipeline(steps, live);
      live = unite(reads, route.masks, variablesIn(route.subject));
      stages.unshift({ route, reads: live.size > reads.size ? [...reads] : undefined, steps: result });
    }
    const copies = step.copies.map((copy, at) => this.pipeline(copy, copyNeeds[at]).result);
    return { result: { ...step, stages, copies }, reads: live };
  }
}

/** The variables whose ids a step or a later one compares, or holds beyond their batch. */
function lastingBefore(step: Step, reads: Variables, after: Variables): Variables {
  if (step.type === "filter" || (step.type === "extend" && !step.checks)) return after;
  if (step.type !== "group") return reads;
  const holding = step.aggregates.filter(({ name, distinct }) => distinct || ["min", "max", "sample"].includes(name));
  return uniteAll([step.keys, ...holding.map(({ over }) => over)]);
}

/** A scan that keeps only one end is read in that end's order, so that its repeats collapse into a weight. */
function inUsefulOrder(step: MatchStep, live: Variables): MatchStep {
  const [keepsSubject, keepsObject] = [step.subject, step.object].map(
    (end) => "variable" in end && live.has(end.variable),
  );
  if (keepsSubject === keepsObject) return step;
  return { ...step, order: keepsObject ? "object" : "subject" };
}
