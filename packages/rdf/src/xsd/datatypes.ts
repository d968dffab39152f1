import { XSD } from "../term.ts";

export const XSD_BOOLEAN = `${XSD}boolean`;
export const XSD_INTEGER = `${XSD}integer`;
export const XSD_DECIMAL = `${XSD}decimal`;
export const XSD_FLOAT = `${XSD}float`;
export const XSD_DOUBLE = `${XSD}double`;
export const XSD_DATE_TIME = `${XSD}dateTime`;
export const XSD_DATE_TIME_STAMP = `${XSD}dateTimeStamp`;

export interface IntegerRange {
  readonly least?: bigint;
  readonly greatest?: bigint;
}

/** The datatypes derived from xsd:integer. */
export const INTEGER_RANGES: ReadonlyMap<string, IntegerRange> = new Map<string, IntegerRange>([
  [`${XSD}nonPositiveInteger`, { greatest: 0n }],
  [`${XSD}negativeInteger`, { greatest: -1n }],
  [`${XSD}nonNegativeInteger`, { least: 0n }],
  [`${XSD}positiveInteger`, { least: 1n }],
  [`${XSD}long`, signed(64n)],
  [`${XSD}int`, signed(32n)],
  [`${XSD}short`, signed(16n)],
  [`${XSD}byte`, signed(8n)],
  [`${XSD}unsignedLong`, unsigned(64n)],
  [`${XSD}unsignedInt`, unsigned(32n)],
  [`${XSD}unsignedShort`, unsigned(16n)],
  [`${XSD}unsignedByte`, unsigned(8n)],
]);

function signed(bits: bigint): IntegerRange {
  return { least: -(2n ** (bits - 1n)), greatest: 2n ** (bits - 1n) - 1n };
}

function unsigned(bits: bigint): IntegerRange {
  return { least: 0n, greatest: 2n ** bits - 1n };
}
