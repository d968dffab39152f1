import { TartanError } from "@tartan/runtime/errors";
import { Bytes, type Output, QUOTE, SPACE, StopBytes } from "../bytes.ts";
import { type Cell, characterAt, characterLength } from "./cell.ts";

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** 0xEF starts U+FFFE and U+FFFF. */
const SPECIAL = new StopBytes(/[&<>\\\xef]/);
const ENTITIES = new Map(
  Object.entries({ "&": "amp", "<": "lt", ">": "gt", '"': "quot", "\t": "#9", "\n": "#10", "\r": "#13" }).map(
    ([character, name]) => [character.charCodeAt(0), new Bytes(`&${name};`)],
  ),
);

/** Writes a range of term text as XML that is safe in an element and in an attribute. */
export function writeXmlText(output: Output, source: Bytes, start: number, end: number): void {
  const { array } = source;
  for (let at = start; at < end; ) {
    const stop = SPECIAL.find(source, at, end);
    output.copy(source, at, stop);
    if (stop === end) return;
    const character = characterAt(array, stop);
    const entity = ENTITIES.get(character);
    if (entity !== undefined) output.copy(entity);
    else if (character < SPACE) throw notInXml(character);
    else if (character === 0xef && array[stop + 1] === 0xbf && array[stop + 2] >= 0xbe)
      throw notInXml(0xffc0 | array[stop + 2]);
    else output.byte(character);
    at = stop + characterLength(array, stop);
  }
}

/** Writes the cell's language or datatype as the value of an attribute that `opening` starts. */
export function writeXmlSuffix(output: Output, opening: Bytes, cell: Cell): void {
  output.copy(opening);
  writeXmlText(output, cell.suffixSource, cell.suffixStart, cell.suffixEnd);
  output.byte(QUOTE);
}

function notInXml(codePoint: number): TartanError {
  const name = `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`;
  return new TartanError("invalid-argument", `a term holds ${name}, which XML cannot carry; ask for another format`);
}
