/** An entry is this many quads with different subjects, so that it spans the columns. */
const QUADS_PER_ENTRY = 4;

export function insertion(run: string, entry: number): string {
  const quads = Array.from({ length: QUADS_PER_ENTRY }, (_, n) => `<urn:${run}:${entry}:${n}> <urn:${run}> ${entry} .`);
  return `INSERT DATA { GRAPH <urn:ledger> { ${quads.join(" ")} } }`;
}

export function ledgerQuery(run: string): string {
  return `SELECT ?entry (COUNT(*) AS ?n) { GRAPH <urn:ledger> { ?s <urn:${run}> ?entry } } GROUP BY ?entry`;
}

export interface Outcomes {
  readonly acknowledged: readonly number[];
  /** With an answer that says that nothing was written. */
  readonly refused: readonly number[];
}

/** What is wrong with `csv`, an answer to the ledger's query that was asked for after these outcomes. */
export function audit(csv: string, { acknowledged, refused }: Outcomes): string[] {
  const lines = csv.trim().split(/\r?\n/).slice(1);
  const found = new Map(lines.map((line) => line.split(",").map(Number) as [number, number]));
  return [
    ...acknowledged.filter((entry) => !found.has(entry)).map((entry) => `entry ${entry} is lost`),
    ...refused.filter((entry) => found.has(entry)).map((entry) => `entry ${entry} was refused, and is there`),
    ...[...found].filter(([, quads]) => quads !== QUADS_PER_ENTRY).map(([entry]) => `entry ${entry} is torn`),
  ];
}
