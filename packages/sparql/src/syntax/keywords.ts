import { KEYWORD_FUNCTIONS, KEYWORD_SYNONYMS } from "../functions/function-table.ts";

/** The keywords that share a terminal of the grammar. */
const FAMILIES: Readonly<Record<string, string>> = {
  // The grammar gives this one any number of arguments, and the table of functions then says how many each takes.
  CONCAT: Object.keys({ ...KEYWORD_FUNCTIONS, ...KEYWORD_SYNONYMS })
    .join(" ")
    .toUpperCase(),
  FUNC_AGGREGATE: "SUM MIN MAX AVG SAMPLE",
  BOOLEAN: "TRUE FALSE",
};

/** The keywords that are terminals of their own. */
const SINGLES = `BASE PREFIX SELECT DISTINCT REDUCED AS CONSTRUCT WHERE DESCRIBE ASK FROM NAMED GROUP BY HAVING ORDER ASC
  DESC LIMIT OFFSET VALUES LOAD SILENT INTO CLEAR DROP CREATE ADD TO MOVE COPY WITH DELETE INSERT DATA USING DEFAULT
  GRAPH ALL OPTIONAL SERVICE BIND UNDEF MINUS UNION FILTER IN NOT BOUND EXISTS COUNT GROUP_CONCAT
  SEPARATOR`;

/** From each keyword in upper case to its terminal. */
export const KEYWORDS: ReadonlyMap<string, string> = new Map([
  ...SINGLES.split(/\s+/).map((word): [string, string] => [word, word]),
  ...Object.entries(FAMILIES).flatMap(([terminal, words]) =>
    words.split(/\s+/).map((word): [string, string] => [word, terminal]),
  ),
]);

/** Matches the longest keyword: the grammar needs no blank in `LIMIT5`. */
export const KEYWORD = new RegExp([...KEYWORDS.keys()].sort((a, b) => b.length - a.length).join("|"), "iy");
