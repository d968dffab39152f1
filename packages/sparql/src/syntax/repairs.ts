/**
 * Replacements for those actions of the sparqljs 3.7.4 grammar that lose information, depart from the standard, take
 * quadratic time, or pass a whole list as arguments. Each is keyed by the number of its production.
 */
import type { Iri, Literal } from "@tartan/rdf";
import { arityBounds, type FunctionDefinition, takes } from "../functions/definition.ts";
import { FUNCTIONS, KEYWORD_SYNONYMS } from "../functions/function-table.ts";
import type { ExpressionNode, PathNode, PatternNode, TermNode, TripleNode, ValuesNode, VariableNode } from "./tree.ts";

export interface Reduction {
  /** The index of the first and of the last token that the production covers. */
  readonly first: number;
  readonly last: number;
  baseIri: string | undefined;
  /** What the action of sparqljs gives. */
  original(): object;
  fail(cause: string): never;
}

/** Takes the values of the production's right-hand side, whose types only the grammar knows. */
export type Repair = (parts: never, reduction: Reduction) => unknown;

type Skipped = unknown;
type Group = { patterns: PatternNode[] };
type Subjectless = Partial<TripleNode<unknown>>;
type Objects = { entity: TermNode; triples: Subjectless[] }[];
type Cell = ValuesNode["solutions"][number][number];

/** The productions, the nonterminal that they reduce to (a test holds the two together), and their action. */
export const REPAIRS: readonly (readonly [readonly number[], RegExp, Repair])[] = [
  // The lexer has resolved and decoded these.
  [[5, 200, 201, 211], /^(PrefixDecl|Literal|NumericLiteralPositive|iri)$/, ([value]: [unknown]): unknown => value],
  [[207], /^String$/, ([string]: [{ value: string }]): string => string.value],
  [[145], /^Var$/, ([name]: [VariableNode]): VariableNode => name],
  [[215], /^BlankNode$/, ([label]: [string], { first }): TermNode => ({ kind: "blank", value: label, at: first })],
  [[4], /^BaseDecl$/, setBase],
  [[1], /^QueryOrUpdate$/, request],

  // The checks of scope are made during translation, where they can be complete.
  [[7], /^Qry$/, select],
  [[12], /^SelectClauseWildcard$/, ([clause]: [object], { first }): object => ({ ...clause, at: first })],
  [[13], /^SelectClauseVars$/, ([clause, items]: [object, object[]], { first }) => ({ ...clause, items, at: first })],
  [[70], /^GroupGraphPattern$/, ([, patterns]: [Skipped, PatternNode[]]): PatternNode => ({ type: "group", patterns })],
  [[46, 47, 48, 49, 50, 51, 52, 53], /^Update1$/, operation],
  [[188, 189, 190], /^Aggregate$/, aggregate],

  [[40, 84], /^InlineData(OneVar)?$/, singleVariableValues],
  [[41, 85], /^InlineData(Full)?$/, noVariableValues],
  [[42, 86], /^InlineData(Full)?$/, manyVariableValues],
  [[78], /^GraphPatternNotTriples$/, service],
  [[97], /^ArgList$/, argumentList],
  [[128, 129], /^PathNegatedPropertySet$/, propertySet],
  [[151, 153], /^Conditional(Or|And)Expression$/, connective],
  [[157], /^RelationalExpression$/, membership],
  [[160], /^AdditiveExpressionTail$/, signedTail],
  [[183], /^BuiltInCall$/, keywordCall],
  [[184], /^BuiltInCall$/, bound],
  [[187], /^BuiltInCall$/, exists],

  [[66], /^Quads$/, ([first, rest]: [object?, object[][]?]): unknown[] => [first ?? [], ...(rest ?? [])].flat()],
  [[68, 73], /^Triples(Template|Block)$/, (parts: Triples): object => ({ type: "bgp", triples: allTriples(parts) })],
  [[101], /^ConstructTriples$/, allTriples],
  [[104], /^PropertyList$/, ([triples]: [Subjectless[]?]): Subjectless[] => triples ?? []],
  [[105], /^PropertyListNotEmpty$/, ([first, rest]: [Subjectless[], Subjectless[][]]) => [first, ...rest].flat()],
  [[106], /^SemiOptionalVerbObjectList$/, ([, triples]: [Skipped, Subjectless[]?]): Subjectless[] => triples ?? []],
  [[107], /^VerbObjectList$/, objectList],
  [[114], /^PropertyListPathNotEmpty$/, pathPropertyList],
  [[116], /^PropertyListPathNotEmptyTail$/, ([, list]: [Skipped, [unknown, Objects]]) => objectList(list)],
];

type Triples = [TripleNode[][], TripleNode[]];

function allTriples([earlier, last]: Triples): TripleNode[] {
  return earlier.length === 0 ? last : [...earlier, last].flat();
}

function objectList([predicate, objects]: [unknown, Objects]): Subjectless[] {
  const triples: Subjectless[] = [];
  for (const { entity, triples: nested } of objects) {
    triples.push({ predicate, object: entity });
    for (const triple of nested) triples.push(triple);
  }
  return triples;
}

function pathPropertyList([first, rest]: [[unknown, Objects], Subjectless[][]]): Subjectless[] {
  return [objectList(first), ...rest].flat();
}

function setBase([, base]: [Skipped, Iri], reduction: Reduction): void {
  reduction.baseIri = base.value;
}

/** The grammar also takes a bare path for a request. */
function request([, body]: [Skipped, { type?: string }?], reduction: Reduction): object {
  if (!body) return { type: "update", updates: [] };
  if (body.type !== "query" && body.type !== "update") reduction.fail("expected a query or an update");
  return { ...body, baseIri: reduction.baseIri };
}

function select([clause, graphs, where, modifiers]: [object, { iri: Iri; named: boolean }[], object, object]): object {
  const named = (wanted: boolean): Iri[] => graphs.filter((graph) => graph.named === wanted).map((graph) => graph.iri);
  const from = graphs.length > 0 ? { default: named(false), named: named(true) } : undefined;
  return { ...clause, from, ...where, ...modifiers };
}

function operation(_: Skipped, reduction: Reduction): object {
  const node: { type?: string; updateType?: string } = reduction.original();
  return { ...node, type: node.type ?? node.updateType, at: reduction.first, baseIri: reduction.baseIri };
}

function aggregate([, , , argument]: Skipped[], reduction: Reduction): object {
  return { ...reduction.original(), expression: argument === "*" ? undefined : argument, at: reduction.first };
}

function singleVariableValues([name, , cells]: [VariableNode, Skipped, Cell[]]): ValuesNode {
  return { variables: [name], solutions: cells.map((cell) => [cell]) };
}

function noVariableValues([, , solutions]: [Skipped, Skipped, Skipped[]]): ValuesNode {
  return { variables: [], solutions: solutions.map(() => []) };
}

function manyVariableValues(
  [, variables, , , solutions]: [Skipped, VariableNode[], Skipped, Skipped, Cell[][]],
  reduction: Reduction,
): ValuesNode {
  const odd = solutions.findIndex((solution) => solution.length !== variables.length);
  if (odd < 0) return { variables, solutions };
  return reduction.fail(
    `VALUES needs ${variables.length} per solution, but number ${odd + 1} has ${solutions[odd].length}`,
  );
}

function service(
  [, silent, name, { patterns }]: [Skipped, string | undefined, Iri | VariableNode, Group],
  { first, last }: Reduction,
): PatternNode {
  return { type: "service", name, silent: Boolean(silent), patterns, first: first + (silent ? 3 : 2), last };
}

function argumentList([, distinct]: Skipped[], reduction: Reduction): object {
  return distinct ? reduction.fail("DISTINCT is for aggregates, and there are no custom ones") : reduction.original();
}

function propertySet([, earlier = [], last]: [Skipped, PathNode[]?, PathNode?], reduction: Reduction): PathNode {
  if (earlier.length > 0 && !last) reduction.fail("expected a property after the last '|'");
  return { pathType: "|", items: last ? [...earlier, last] : [] };
}

function connective([first, rest]: [ExpressionNode, [string, ExpressionNode][]]): ExpressionNode {
  if (rest.length === 0) return first;
  return { type: "operation", operator: rest[0][0], args: [first, ...rest.map(([, operand]) => operand)] };
}

function membership([needle, not, , list]: [ExpressionNode, Skipped, Skipped, ExpressionNode[]]): ExpressionNode {
  return { type: "operation", operator: not ? "notin" : "in", args: [needle, ...list] };
}

/** `?a -1` is a subtraction, which differs from adding -1 in the sign of a zero. The constant stays as it is written. */
function signedTail([number, factors]: [Literal, [string, ExpressionNode][]]): [string, ExpressionNode] {
  const isNegative = number.value.startsWith("-");
  const product = factors.reduce<ExpressionNode>(
    (left, [operator, right]) => ({ type: "operation", operator, args: [left, right] }),
    isNegative ? { type: "operation", operator: "uminus", args: [number] } : number,
  );
  return [isNegative ? "-" : "+", product];
}

function keywordCall([keyword, args]: [string, ExpressionNode[]], reduction: Reduction): object {
  const name = keyword.toLowerCase();
  const definition = FUNCTIONS.get(KEYWORD_SYNONYMS[name] ?? name) as FunctionDefinition;
  if (takes(definition, args.length)) return reduction.original();
  const counts = [...new Set(arityBounds(definition.arity))].join(" or ");
  return reduction.fail(`${keyword} takes ${counts} argument${counts === "1" ? "" : "s"}`);
}

function bound([, , name]: [Skipped, Skipped, VariableNode]): ExpressionNode {
  return { type: "operation", operator: "bound", args: [name] };
}

function exists([not, , { patterns }]: [Skipped, Skipped, Group]): ExpressionNode {
  return { type: "exists", negated: Boolean(not), patterns };
}
