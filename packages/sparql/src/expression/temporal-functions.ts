/** https://www.w3.org/TR/sparql11-query/#func-date-time. Those that make sense for an xsd:date take one too. */
import { literal, type Term } from "@tartan/rdf";
import {
  exact,
  numericLiteral,
  safeInteger,
  shortNumericLiteral,
  type Temporal,
  XSD_DAY_TIME_DURATION,
  zoneMinutes,
} from "@tartan/rdf/xsd";
import type { FunctionTable, Result, StrictFunction } from "./function-table.ts";
import { termValue } from "./value.ts";

export const TEMPORAL_FUNCTIONS: FunctionTable = {
  year: ofDate(({ year }) => integer(year)),
  month: ofDate(({ month }) => integer(month)),
  day: ofDate(({ day }) => integer(day)),
  hours: ofTime(({ hour }) => integer(hour)),
  minutes: ofTime(({ minute }) => integer(minute)),
  seconds: ofTime(({ second, fraction }) => shortNumericLiteral(exact("decimal", `${second}.${fraction}0`))),
  timezone: ofDate((value) => (value.zone === "" ? undefined : duration(zoneMinutes(value)))),
  tz: ofDate(({ zone }) => literal(zone)),
};

function ofDate(extract: (value: Temporal) => Result): StrictFunction {
  return (term: Term): Result => {
    const value = termValue(term);
    return value.kind === "dateTime" || value.kind === "date" ? extract(value) : undefined;
  };
}

function ofTime(extract: (value: Temporal) => Result): StrictFunction {
  return ofDate((value) => (value.kind === "dateTime" ? extract(value) : undefined));
}

function integer(value: number): Term {
  return numericLiteral(safeInteger(value));
}

function duration(offset: number): Term {
  const hours = Math.floor(Math.abs(offset) / 60);
  const minutes = Math.abs(offset) % 60;
  const parts = (hours ? `${hours}H` : "") + (minutes ? `${minutes}M` : "");
  return literal(`${offset < 0 ? "-" : ""}PT${parts || "0S"}`, XSD_DAY_TIME_DURATION);
}
