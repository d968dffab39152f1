import { Bytes, COMMA, GREATER_THAN, LINE_FEED, type Output, QUOTE, RETURN, StopBytes } from "../bytes.ts";
import { type Cell, characterAt, characterLength } from "./cell.ts";
import { writeXmlSuffix, writeXmlText, XML_DECLARATION } from "./xml-text.ts";

/** How one format spells solutions. */
export interface ResultSyntax {
  readonly header: string;
  readonly footer: string;
  beginSolution(output: Output): void;
  /** Called for bound variables only, in order; `previous` is the one before in this solution, or -1. */
  binding(output: Output, variable: number, previous: number, cell: Cell): void;
  endSolution(output: Output, previous: number): void;
}

const JSON_TEXT = {
  firstSolution: new Bytes("\n{"),
  nextSolution: new Bytes(",\n{"),
  endSolution: new Bytes("}"),
  iri: new Bytes('uri","value":"'),
  blank: new Bytes('bnode","value":"'),
  literal: new Bytes('literal","value":"'),
  language: new Bytes('","xml:lang":"'),
  datatype: new Bytes('","datatype":"'),
  endTerm: new Bytes('"}'),
};

/** https://www.w3.org/TR/sparql11-results-json/. The escapes of term text are JSON's, so values are only copied. */
export class JsonResults implements ResultSyntax {
  readonly header: string;
  readonly footer = "\n]}}\n";
  private readonly keys: readonly Bytes[];
  private opening = JSON_TEXT.firstSolution;

  constructor(variables: readonly string[]) {
    this.header = `{"head":{"vars":${JSON.stringify(variables)}},"results":{"bindings":[`;
    this.keys = variables.map((name) => new Bytes(`,${JSON.stringify(name)}:{"type":"`));
  }

  beginSolution(output: Output): void {
    output.copy(this.opening);
    this.opening = JSON_TEXT.nextSolution;
  }

  binding(output: Output, variable: number, previous: number, cell: Cell): void {
    const { kind } = cell;
    output.copy(this.keys[variable], previous < 0 ? 1 : 0);
    output.copy(kind === "iri" ? JSON_TEXT.iri : kind === "blank" ? JSON_TEXT.blank : JSON_TEXT.literal);
    output.copy(cell.source, cell.valueStart, cell.valueEnd);
    if (kind === "language" || kind === "typed" || kind === "shorthand") {
      output.copy(kind === "language" ? JSON_TEXT.language : JSON_TEXT.datatype);
      output.copy(cell.suffixSource, cell.suffixStart, cell.suffixEnd);
    }
    output.copy(JSON_TEXT.endTerm);
  }

  endSolution(output: Output): void {
    output.copy(JSON_TEXT.endSolution);
  }
}

export const XML_RESULTS_ROOT = `${XML_DECLARATION}<sparql xmlns="http://www.w3.org/2005/sparql-results#">\n`;

const XML_TEXT = {
  solution: new Bytes("<result>"),
  endSolution: new Bytes("</result>\n"),
  iri: new Bytes("<uri"),
  endIri: new Bytes("</uri></binding>"),
  blank: new Bytes("<bnode"),
  endBlank: new Bytes("</bnode></binding>"),
  literal: new Bytes("<literal"),
  endLiteral: new Bytes("</literal></binding>"),
  language: new Bytes(' xml:lang="'),
  datatype: new Bytes(' datatype="'),
};

/** https://www.w3.org/TR/rdf-sparql-XMLres/ */
export class XmlResults implements ResultSyntax {
  readonly header: string;
  readonly footer = "</results>\n</sparql>\n";
  private readonly openings: readonly Bytes[];

  constructor(variables: readonly string[]) {
    const head = variables.map((name) => `<variable name="${name}"/>`).join("");
    this.header = `${XML_RESULTS_ROOT}<head>${head}</head>\n<results>\n`;
    this.openings = variables.map((name) => new Bytes(`<binding name="${name}">`));
  }

  beginSolution(output: Output): void {
    output.copy(XML_TEXT.solution);
  }

  binding(output: Output, variable: number, _previous: number, cell: Cell): void {
    const { kind } = cell;
    output.copy(this.openings[variable]);
    output.copy(kind === "iri" ? XML_TEXT.iri : kind === "blank" ? XML_TEXT.blank : XML_TEXT.literal);
    if (kind === "language") writeXmlSuffix(output, XML_TEXT.language, cell);
    else if (kind === "typed" || kind === "shorthand") writeXmlSuffix(output, XML_TEXT.datatype, cell);
    output.byte(GREATER_THAN);
    writeXmlText(output, cell.source, cell.valueStart, cell.valueEnd);
    output.copy(kind === "iri" ? XML_TEXT.endIri : kind === "blank" ? XML_TEXT.endBlank : XML_TEXT.endLiteral);
  }

  endSolution(output: Output): void {
    output.copy(XML_TEXT.endSolution);
  }
}

/** Quotes and line breaks are escaped in term text, so a value with neither of these needs no quoting. */
const CSV_SPECIAL = new StopBytes(/[,\\]/);

/** https://www.w3.org/TR/sparql11-results-csv-tsv/#csv */
export class CsvResults implements ResultSyntax {
  readonly header: string;
  readonly footer = "";
  private readonly width: number;

  constructor(variables: readonly string[]) {
    this.header = `${variables.join(",")}\r\n`;
    this.width = variables.length;
  }

  beginSolution(): void {}

  binding(output: Output, variable: number, previous: number, cell: Cell): void {
    const { source, valueEnd: end } = cell;
    const start = cell.kind === "blank" ? cell.valueStart - 2 : cell.valueStart;
    writeCommas(output, previous, variable);
    if (CSV_SPECIAL.find(source, start, end) === end) {
      output.copy(source, start, end);
      return;
    }
    output.byte(QUOTE);
    for (let at = start; at < end; at += characterLength(source.array, at)) {
      const character = characterAt(source.array, at);
      if (character === QUOTE) output.byte(QUOTE);
      output.byte(character);
    }
    output.byte(QUOTE);
  }

  endSolution(output: Output, previous: number): void {
    writeCommas(output, previous, this.width - 1);
    output.byte(RETURN);
    output.byte(LINE_FEED);
  }
}

function writeCommas(output: Output, previous: number, variable: number): void {
  for (let field = Math.max(previous, 0); field < variable; field++) output.byte(COMMA);
}
