import { gather, project, vectorAt } from "../batch/batch.ts";
import { firstPositions, TupleTable } from "../batch/tuple-table.ts";
import type { Execution } from "../execution.ts";
import type { Reservation } from "../memory.ts";
import type { Aggregate } from "../plan/plan.ts";
import type { Accumulator } from "./accumulator.ts";
import { Concatenation } from "./concatenation.ts";
import { Count } from "./count.ts";
import { Extreme } from "./extreme.ts";
import { Sample } from "./sample.ts";
import { Sum } from "./sum.ts";

export function createAccumulator(aggregate: Aggregate, execution: Execution, reserve: () => Reservation): Accumulator {
  const slots = execution.slotsOf(aggregate.over);
  const plain = createPlain(aggregate, slots[0], execution, reserve());
  return aggregate.distinct ? onDistinct(plain, slots, reserve()) : plain;
}

function createPlain(aggregate: Aggregate, slot: number, { terms }: Execution, reservation: Reservation): Accumulator {
  const { name, star, asText = false } = aggregate;
  switch (name) {
    case "count":
      return new Count(star ? undefined : slot, terms);
    case "sum":
      return new Sum(slot, terms);
    case "min":
    case "max":
      return new Extreme(slot, name === "min" ? -1 : 1, asText, terms);
    case "sample":
      return new Sample(slot, terms);
    case "group_concat":
      return new Concatenation(slot, aggregate, terms, reservation);
  }
}

function onDistinct(accumulator: Accumulator, slots: readonly number[], reservation: Reservation): Accumulator {
  const seen = new TupleTable(slots.length + 1);
  return {
    add(batch, groups, size) {
      const before = seen.size;
      const numbers = seen.add([new Float64Array(groups), ...slots.map((slot) => vectorAt(batch, slot))], batch.length);
      reservation.require(seen.byteSize, "the values of a DISTINCT aggregate");
      const fresh = firstPositions(numbers, before, seen.size - before);
      return accumulator.add(
        gather(project(batch, slots), fresh, fresh.length),
        fresh.map((at) => groups[at]),
        size,
      );
    },
    results: (from, to) => accumulator.results(from, to),
  };
}
