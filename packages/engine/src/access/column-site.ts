import type { Stream } from "../batch/batch.ts";
import type { ColumnStep, Site } from "../compile.ts";
import type { Compile, Execution, Operator } from "../execution.ts";
import type { ApplyStep } from "../plan/plan.ts";
import { census } from "./census.ts";
import type { ColumnData } from "./column-data.ts";
import { graphs } from "./graphs.ts";
import { locate } from "./locate.ts";
import { match } from "./match.ts";
import { star } from "./star.ts";

/** The steps that only a data node can run. `copyOf` gives what the coordinator sends for one of the copies. */
export function columnSite(execution: Execution, data: ColumnData, copyOf: (copy: number) => Stream = noCopy): Site {
  const column = (step: ColumnStep, compile: Compile, around?: ApplyStep): Operator => {
    switch (step.type) {
      case "match":
        return match(step, execution, data, around);
      case "star":
        return star(step, execution, data);
      case "census":
        return census(step, execution, data, compile(step.body));
      case "graphs":
        return graphs(step, execution, data);
      case "locate":
        return locate(step, execution, data);
      case "copy":
        return () => copyOf(step.copy);
    }
  };
  return { column };
}

function noCopy(): never {
  throw new Error("Only the first thread of a row is sent copies.");
}
