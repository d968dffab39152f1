/** https://www.w3.org/TR/sparql11-query/#func-date-time, on every type that has the part in question. */
import * as xsd from "@tartan/rdf/xsd";
import type { Code } from "./definition.ts";
import { isSimpleString, shortValueTerm, type Value } from "./value.ts";

type Field = "year" | "month" | "day" | "hour" | "minute" | "second";

export const UTC: xsd.Duration = { kind: "duration", type: "dayTimeDuration", months: 0, seconds: xsd.safeInteger(0) };

export function field(name: Field): Code {
  const part = name === "year" || name === "month" || name === "day" ? name : "time";
  const extract = (value: Value): xsd.Numeric | undefined => {
    if (value.kind === "duration") {
      const amount = xsd.durationParts(value)[`${name}s`];
      return typeof amount === "number" ? xsd.safeInteger(amount) : amount;
    }
    if (value.kind !== "temporal" || !xsd.hasPart(value, part)) return undefined;
    return name === "second" ? xsd.secondsOf(value) : xsd.safeInteger(value[name]);
  };
  return { onValues: extract, write: shortValueTerm };
}

/** The empty string stands for XPath's empty sequence, which drops the zone. */
export function adjust(value: Value, zone: Value = UTC): Value | undefined {
  if (value.kind !== "temporal") return undefined;
  if (zone.kind === "duration") return xsd.adjustToZone(value, zone);
  return isSimpleString(zone) && zone.value === "" ? xsd.adjustToZone(value, undefined) : undefined;
}

/** A date and a time, which must not be in two zones. */
export function combine(date: Value, time: Value): Value | undefined {
  if (date.kind !== "temporal" || time.kind !== "temporal") return undefined;
  if (date.type !== "date" || time.type !== "time") return undefined;
  if (date.zone && time.zone && xsd.zoneMinutes(date) !== xsd.zoneMinutes(time)) return undefined;
  const { year, month, day } = date;
  return { ...time, type: "dateTime", year, month, day, zone: date.zone || time.zone };
}
