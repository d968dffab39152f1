import { GRAPH_FORMATS, type Quad, type ReadLimits } from "@tartan/rdf";
import { readQuads } from "@tartan/rdf/read";
import { type CallContext, deriveContext, type Outbound, type ServiceRuntime, TartanError } from "@tartan/runtime";

const ACCEPT = [...GRAPH_FORMATS.map((format) => format.mediaTypes[0]), "*/*;q=0.1"].join(", ");

/** The statements of the document that LOAD names. */
export async function* fetchQuads(
  source: string,
  outbound: Outbound,
  settings: Partial<ReadLimits> & { readonly directory: string; readonly runtime: ServiceRuntime },
  context: CallContext,
): AsyncGenerator<Quad> {
  const { signal, cancel } = deriveContext(context);
  // An update's answer has no place for these.
  const logSkipped = (skipped: object): void =>
    settings.runtime.logger.warn({ queryId: context.queryId, skipped }, "LOAD left something out");
  try {
    const { url, contentType, body } = await outbound.fetch({ url: source, accept: ACCEPT }, signal);
    yield* readQuads(body, {
      // Errors repeat the name, and the query of an address may carry a key.
      name: source.replace(/\?.*/s, ""),
      format: contentType,
      baseIri: url,
      limits: settings,
      directory: settings.directory,
      fetchContext: (address) => outbound.fetchContext(address, signal),
      onSkippedMember: logSkipped,
      onSkippedLine: (name, { line, cause }) => logSkipped({ name, line, cause }),
    });
  } finally {
    // Hangs up on a response that was refused before its end.
    cancel(new TartanError("cancelled", "the document is no longer needed"));
  }
}
