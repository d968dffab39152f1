import type { ApplyStep, HashJoinStep } from "@tartan/engine/plan";
import { type Estimate, type Estimator, joinEstimates, scaled, selectivity } from "../cost/estimate.ts";
import type { Formula, Logical, Names } from "../logical/logical.ts";
import { certain, correlations, hazards, mentioned, possible, runsOnce } from "../logical/variables.ts";
import { isVolatile } from "../logical/volatility.ts";
import type { PlanOptions } from "../options.ts";
import { common, NONE, overlaps, unite, type Variables } from "../sets.ts";
import type { Constants } from "./constants.ts";
import { append, bodyOf, boundBy, copyStep, type Flow, isStart, START, substituted } from "./flow.ts";

/** How a node's solutions meet those of the flow. */
interface Meeting {
  readonly overlap?: readonly string[];
  readonly prunes?: boolean;
}

/** Runs a node on the solutions of the flow. It comes back to the builder for the nodes below. */
type BuildInLine = (builder: Builder, node: Logical, flow: Flow) => Flow;

/**
 * Turns a logical plan into steps, as if the store were one column. Each node extends a flow by its join with it:
 * by running on the flow's solutions where that gives the same answer, and apart from them where it would not.
 */
export class Builder {
  readonly names: Names;
  readonly constants: Constants;
  readonly estimator: Estimator;
  readonly options: PlanOptions;
  private readonly inLine: BuildInLine;

  constructor(names: Names, constants: Constants, estimator: Estimator, options: PlanOptions, inLine: BuildInLine) {
    this.names = names;
    this.constants = constants;
    this.estimator = estimator;
    this.options = options;
    this.inLine = inLine;
  }

  build(node: Logical, flow: Flow): Flow {
    if (node.type === "values" && !isStart(flow)) return this.apart(node, flow);
    const isSafe = runsOnce(node) ? flow.isSingle && flow.inner.size === 0 : !overlaps(hazards(node), flow.inner);
    return isSafe ? this.inLine(this, node, flow) : this.apart(node, flow);
  }

  /** Evaluates the node without the flow's bindings, other than those that EXISTS put in, and joins. */
  apart(node: Logical, flow: Flow, { overlap, prunes }: Meeting = {}): Flow {
    const shared = [...common(possible(node), flow.possible)];
    const effect = { certain: certain(node), possible: possible(node), estimate: this.joined(flow, node) };
    const volatile = isVolatile(node);
    if (!volatile && !overlaps(correlations(node), new Set(flow.outer.keys()))) {
      const step: HashJoinStep = { type: "hashJoin", build: this.build(node, START).steps, shared, overlap, prunes };
      return append(flow, step, effect);
    }
    const start = substituted(flow, mentioned(node));
    const body = this.build(node, start);
    const pass = [...start.outer.values()];
    if (volatile)
      return append(flow, { type: "hashJoin", build: body.steps, shared, overlap, volatile: { pass } }, effect);
    const step = { type: "apply", kind: "inner", body: body.steps, pass, shared, overlap } as const;
    return append(flow, { ...step, binds: [...possible(node)] }, effect);
  }

  /** Runs `fill` on many solutions at a time, or with `isSingle` on one. It sees the variables in `visible`. */
  apply(
    kind: ApplyStep["kind"],
    flow: Flow,
    visible: Variables,
    fill: (body: Flow, tag: string) => Flow,
    { mark, isSingle = false }: { mark?: string; isSingle?: boolean } = {},
  ): Flow {
    const start = { ...bodyOf(flow, visible), isSingle };
    const tag = this.names.fresh("tag");
    const body = fill(start, tag);
    const joins = kind === "inner" || kind === "left";
    const binds = joins ? boundBy(body, flow) : [];
    const step = {
      type: "apply",
      kind,
      body: body.steps,
      pass: [...start.possible],
      passesUnbound: start.possible.size > start.certain.size || undefined,
      binds,
      shared: [],
      tag: isSingle ? undefined : tag,
      mark,
    } as const;
    const { solutions } = body.estimate;
    if (!joins) return append(flow, step, mark ? { certain: [mark] } : { estimate: scaled(flow.estimate, 0.5) });
    if (kind === "inner") {
      const estimate = joinEstimates(flow.estimate, body.estimate, solutions);
      return append(flow, step, { certain: common(binds, body.certain), possible: binds, estimate });
    }
    const estimate = { ...flow.estimate, solutions: Math.max(flow.estimate.solutions, solutions) };
    return append(flow, step, { possible: binds, estimate });
  }

  /** Like an inner `apply` whose body finds each binding of `variables` at most once for each solution. */
  applyDistinct(flow: Flow, visible: Variables, variables: Iterable<string>, fill: (body: Flow) => Flow): Flow {
    return this.apply("inner", flow, visible, (body, tag) =>
      append(fill(body), { type: "distinct", variables: [tag, ...variables], ordered: false }),
    );
  }

  filter(condition: Formula, flow: Flow, inputs: readonly Logical[] = []): Flow {
    const { expression, tests } = condition;
    const negated = expression.type === "call" && expression.name === "!";
    const tested = negated ? expression.args[0] : expression;
    if (tests.length === 1 && tested.type === "variable")
      return this.exists(negated ? "anti" : "semi", tests[0].pattern, flow);
    const estimate = scaled(flow.estimate, selectivity(condition, inputs));
    return append(this.marked(condition, flow), { type: "filter", condition: expression }, { estimate });
  }

  joined(flow: Flow, node: Logical): Estimate {
    return joinEstimates(flow.estimate, this.estimator.of(node));
  }

  /** Binds the marks of a formula's EXISTS tests. */
  marked({ tests }: Formula, flow: Flow): Flow {
    return tests.reduce((each, { pattern, mark }) => this.exists("mark", pattern, each, mark), flow);
  }

  private exists(kind: "semi" | "anti" | "mark", pattern: Logical, flow: Flow, mark?: string): Flow {
    const visible = common(mentioned(pattern), flow.possible);
    const fill = (body: Flow): Flow => {
      const outer = new Map(
        [...visible].map((name) => [name, body.certain.has(name) ? name : this.names.fresh("outer")]),
      );
      const copies = [...outer].filter(([name, holder]) => name !== holder);
      const steps = copies.map(([name, holder]) => copyStep(name, holder));
      return this.build(pattern, {
        ...body,
        steps,
        possible: unite(body.possible, outer.values()),
        outer,
        inner: NONE,
      });
    };
    // The pattern is evaluated anew for each solution, which only shows if it is volatile.
    return this.apply(kind, flow, visible, fill, { mark, isSingle: isVolatile(pattern) });
  }
}
