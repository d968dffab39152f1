import { QueryForm, type QueryResponse } from "@tartan/proto/internal/query";
import { type Format, GRAPH_FORMATS, type GraphFormatName, RESULT_FORMATS, type ResultFormatName } from "@tartan/rdf";
import { createGraphWriter, createResultWriter, type Writer, writeBoolean } from "@tartan/rdf/write";

export function formatsOf(form: QueryForm): readonly Format[] {
  return form === QueryForm.GRAPH ? GRAPH_FORMATS : RESULT_FORMATS;
}

/** Writes an answer in the format that `choose` picks from `formatsOf` its form. */
export async function* documentOf(
  responses: AsyncIterable<QueryResponse>,
  choose: (form: QueryForm, variables: string[]) => Format,
): AsyncGenerator<Uint8Array> {
  let format: Format | undefined;
  let writer: Writer | undefined;
  for await (const { part } of responses) {
    if (part.case === "head") {
      const { form, variables } = part.value;
      format = choose(form, variables);
      if (form === QueryForm.GRAPH) {
        writer = createGraphWriter(format.name as GraphFormatName, "cells");
      } else if (form === QueryForm.SELECT) {
        writer = createResultWriter(format.name as ResultFormatName, variables);
      }
      if (writer) yield writer.begin();
    } else if (part.case === "lines" && writer) {
      yield writer.write(part.value);
    } else if (part.case === "truth" && format) {
      yield writeBoolean(format.name as ResultFormatName, part.value);
    }
  }
  if (writer) yield writer.end();
}
