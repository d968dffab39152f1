import {
  type Batch,
  coalesce,
  type Execution,
  gather,
  groupPositions,
  JoinTable,
  materialise,
  type Operator,
  type Stream,
  split,
  TupleTable,
  UNIT,
  type Vector,
  vectorAt,
} from "@tartan/engine";
import type { ServiceStep } from "@tartan/engine/plan";
import type { Term } from "@tartan/rdf";
import { TartanError } from "@tartan/runtime";
import type { Federation } from "../federation/federation.ts";

/** The most solutions whose bindings go in one request. */
const BINDINGS_PER_REQUEST = 1000;

/** SERVICE as a bound join: the endpoint is sent the bindings at hand, and its answers are joined back to them. */
export function service(step: ServiceStep, execution: Execution, federation: Federation): Operator {
  const { terms, settings } = execution;
  const keep = execution.keptSlots(step);
  const slots = execution.slotsOf(step.variables.map(({ local }) => local));
  const variables = step.variables.map(({ remote }) => remote);

  /** The distinct bindings of the variables that every solution binds to a term that SPARQL can name. */
  async function bindingsOf(
    batch: Batch,
  ): Promise<{ variables: string[]; solutions: (Term | undefined)[][] } | undefined> {
    const decoded = await Promise.all(slots.map((slot) => terms.decode(vectorAt(batch, slot))));
    const sent = [...slots.keys()].filter((at) => decoded[at].every((term) => term && term.kind !== "blank"));
    if (sent.length === 0) return undefined;
    const keys = sent.map((at) => vectorAt(batch, slots[at]));
    const solutions: (Term | undefined)[][] = [];
    new TupleTable(keys.length).add(keys, batch.length).forEach((number, solution) => {
      solutions[number] ??= sent.map((at) => decoded[at][solution]);
    });
    return { variables: sent.map((at) => variables[at]), solutions };
  }

  async function* ask(endpoint: Term | undefined, batch: Batch): Stream {
    if (endpoint?.kind !== "iri") {
      throw new TartanError("invalid-argument", "The endpoint of SERVICE must be an IRI, or a variable bound to one.");
    }
    const request = { endpoint: endpoint.value, text: step.text, variables, bindings: await bindingsOf(batch) };
    for await (const solutions of federation.selectRemote(request, execution.context)) {
      const vectors: Vector[] = [];
      for (const [at, slot] of slots.entries())
        vectors[slot] = await terms.encode(solutions.map((solution) => solution[at]));
      yield { length: solutions.length, vectors };
    }
  }

  /** A silent failure counts as one solution that binds nothing, so no answer may be passed on before the last. */
  async function askSilently(endpoint: Term | undefined, batch: Batch): Promise<Iterable<Batch> | Stream> {
    try {
      const answers = await materialise(ask(endpoint, batch), execution);
      return "vectors" in answers ? [answers] : answers;
    } catch (error) {
      execution.context.signal.throwIfAborted();
      if (error instanceof TartanError && error.code === "limit-exceeded") throw error;
      return [UNIT];
    }
  }

  async function* joinWith(endpoint: Term | undefined, batch: Batch): Stream {
    const table = new JoinTable(batch, slots);
    for await (const answers of step.silent ? await askSilently(endpoint, batch) : ask(endpoint, batch)) {
      yield* table.join(answers, keep, settings.batchSize);
      await execution.breathe();
    }
  }

  return async function* (input: Stream): Stream {
    for await (const batch of coalesce(input, BINDINGS_PER_REQUEST)) {
      const endpoints = new TupleTable(1);
      const numbers = endpoints.add([execution.vectorOf(step.endpoint, batch)], batch.length);
      const [starts, positions] = groupPositions(numbers, endpoints.size);
      for (const [at, endpoint] of (await terms.decode(endpoints.fields[0].subarray(0, endpoints.size))).entries()) {
        const own = gather(batch, positions.subarray(starts[at]), starts[at + 1] - starts[at]);
        const isBound = slots.some((slot) => own.vectors[slot]);
        for (const part of isBound ? split(own, BINDINGS_PER_REQUEST) : [own]) yield* joinWith(endpoint, part);
      }
    }
  };
}
