import type { Gateway } from "./gateway.ts";
import type { W3cTest } from "./manifests.ts";
import type { OtherHosts } from "./other-hosts.ts";
import { checkExchange, checkServiceDescription } from "./protocol-checks.ts";
import { checkBadRdf, checkGoodRdf } from "./rdf-checks.ts";
import { checkBadSyntax, checkGoodSyntax, checkQuery, checkUpdate } from "./sparql-checks.ts";

/** What a test runs against. */
export interface Rig {
  readonly gateway: Gateway;
  readonly hosts: OtherHosts;
}

type Check = (test: W3cTest, rig: Rig) => Promise<void>;

const CHECKS: readonly [type: RegExp, check: Check][] = [
  [/^Positive(Update)?SyntaxTest(11)?$/, checkGoodSyntax],
  [/^Negative(Update)?SyntaxTest(11)?$/, checkBadSyntax],
  [/^(QueryEvaluation|CSVResultFormat)Test$/, checkQuery],
  [/^UpdateEvaluationTest$/, checkUpdate],
  [/^(GraphStore)?ProtocolTest$/, checkExchange],
  [/^ServiceDescriptionTest$/, checkServiceDescription],
  [/^Test\w+(PositiveSyntax|Eval)$/, checkGoodRdf],
  [/^Test\w+NegativeSyntax$/, checkBadRdf],
];

export function check(test: W3cTest, rig: Rig): Promise<void> {
  const run = CHECKS.find(([type]) => type.test(test.type))?.[1];
  if (run === undefined) throw new Error(`there is no check for a ${test.type}`);
  return run(test, rig);
}
