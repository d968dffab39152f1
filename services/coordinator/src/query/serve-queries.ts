import type { MessageInitShape } from "@bufbuild/protobuf";
import type { View } from "@tartan/catalog";
import { explain, printExplained } from "@tartan/engine";
import {
  Explain,
  QueryForm,
  type QueryRequest,
  type QueryResponseSchema,
  QueryService,
} from "@tartan/proto/internal/query";
import { createGraphWriter } from "@tartan/rdf/write";
import type { CallContext, ServiceRuntime } from "@tartan/runtime";
import { type Pattern, variable } from "@tartan/sparql/algebra";
import type { Scheduler } from "../rows/scheduler.ts";
import { Failover } from "./failover.ts";
import { QueryRun } from "./query-run.ts";
import type { QueryRunner } from "./query-runner.ts";

type Response = MessageInitShape<typeof QueryResponseSchema>;

const FORMS = { select: QueryForm.SELECT, ask: QueryForm.ASK, graph: QueryForm.GRAPH };

const TRIPLES: Pattern = {
  type: "bgp",
  triples: [{ subject: variable("s"), predicate: variable("p"), object: variable("o") }],
};
const ALL_QUADS: Pattern = { type: "union", inputs: [TRIPLES, { type: "graph", name: variable("g"), input: TRIPLES }] };

export function serveQueries(runtime: ServiceRuntime, scheduler: Scheduler, runner: QueryRunner): void {
  const failover = new Failover(runtime, scheduler);
  runtime.endpoint.serve(QueryService, {
    query: (request, context) =>
      failover.read(request.session, context, (view) => answer(runner, request, view, context)),
    export: (_request, context) => failover.read("", context, (view) => exportQuads(runner, view, context)),
  });
}

/** The head waits for the first part of the answer, so that until then the query can start again unnoticed. */
async function* answer(
  runner: QueryRunner,
  request: QueryRequest,
  view: View,
  context: CallContext,
): AsyncIterable<Response> {
  const prepared = await runner.plans.forQuery(
    request,
    runner.unionDefaultGraph && !request.storedDefaultGraph,
    view,
    context,
  );
  const { plan, constants } = prepared;
  const head: Response = {
    part: {
      case: "head",
      value: { form: FORMS[plan.form], variables: plan.form === "select" ? [...plan.outputs] : [] },
    },
  };
  const run = new QueryRun(prepared, view, runner, context, request.explain === Explain.ANALYZE);
  try {
    if (request.explain) {
      const started = performance.now();
      if (run.profiles) await answerSize(run);
      const milliseconds = run.profiles && performance.now() - started;
      const steps = explain(plan, constants, run.profiles);
      const total = milliseconds === undefined ? "" : `total ${milliseconds.toFixed(2)} ms\n`;
      const value = { text: printExplained(steps) + total, json: JSON.stringify({ steps, milliseconds }) };
      yield* [head, { part: { case: "explanation", value } }];
    } else if (plan.form === "ask") {
      yield* [head, { part: { case: "truth", value: (await answerSize(run)) > 0 } }];
    } else {
      let isFirst = true;
      for await (const lines of run.lines()) {
        if (isFirst) yield head;
        isFirst = false;
        yield { part: { case: "lines", value: lines } };
      }
      if (isFirst) yield head;
    }
  } finally {
    await run.end();
  }
}

/** Runs the query to its end, and gives the size of its answer in bytes. */
async function answerSize(run: QueryRun): Promise<number> {
  let bytes = 0;
  for await (const lines of run.lines()) bytes += lines.length;
  return bytes;
}

async function* exportQuads(
  runner: QueryRunner,
  view: View,
  context: CallContext,
): AsyncIterable<{ nquads: Uint8Array }> {
  const run = await runner.prepare(
    { pattern: ALL_QUADS, variables: ["s", "p", "o", "g"], unionDefaultGraph: false },
    view,
    context,
  );
  const writer = createGraphWriter("nquads", "cells");
  try {
    for await (const lines of run.lines()) yield { nquads: writer.write(lines) };
  } finally {
    await run.end();
  }
}
