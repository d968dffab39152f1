import { type Term, XSD_STRING } from "@tartan/rdf";
import { TartanError } from "@tartan/runtime/errors";
import type { Expression } from "@tartan/sparql/algebra";
import { type Automaton, compileRegex } from "@tartan/sparql/expression";
import { inlineTerm, Kind } from "@tartan/storage/ids";
import { type Batch, vectorAt } from "../batch/batch.ts";
import type { Execution } from "../execution.ts";
import { environmentOf } from "./evaluator.ts";
import { bytes, CELLS, kernel, REGISTERS, UNNUMBERED } from "./kernel.ts";
import { KERNEL_FUNCTIONS, type KernelFunction, TEXTS } from "./kernel-functions.ts";
import { constantLoader, fetchOperand, loadOperand, Need, type Operand } from "./operands.ts";
import { simplified } from "./simplify.ts";

type Call = Extract<Expression, { type: "call" }>;

/** More would take over a millisecond for one slice. */
const MOST_STEPS = 128;
/** These can decide without all their arguments. */
const LENIENT = new Set(["&&", "||", "if", "coalesce"]);
/** These may give one of their arguments, with its id. */
const PASSING = new Set(["str", "if", "coalesce"]);

/** An expression as calls of the kernel, each of which computes one of its parts for many solutions. */
export class Program {
  private readonly execution: Execution;
  private readonly steps: (() => void)[] = [];
  /** They take the registers from the last one down, and the parts take those from the first one up. */
  private readonly variables = new Map<string, { slot: number; register: number; needs: number }>();
  private readonly lookedUp: { term: Term; id: number }[] = [];
  private highest = 0;
  private result = 0;

  private constructor(execution: Execution) {
    this.execution = execution;
  }

  /** Undefined if the kernel could decide nothing. */
  static async of(expression: Expression, form: "truth" | "term", execution: Execution): Promise<Program | undefined> {
    const root = simplified(expression, environmentOf(execution));
    if (!hasKernel(root)) return undefined;
    const program = new Program(execution);
    program.result = form === "truth" ? program.addTruth(root, 0) : program.add(root, Need.id, 0);
    if (program.isTooLarge) return undefined;
    const ids = await execution.terms.encode(program.lookedUp.map(({ term }) => term));
    for (const [at, constant] of program.lookedUp.entries()) constant.id = ids[at];
    return program;
  }

  /** Runs on a slice of the batch at a time. `take` gets the register of the results, before anything else runs. */
  async run(batch: Batch, take: (register: number, from: number, to: number) => void): Promise<void> {
    const variables = [...this.variables.values()];
    const operands: Operand[] = [];
    for (const { slot, needs } of variables)
      operands.push(await fetchOperand(vectorAt(batch, slot), needs, this.execution.terms));
    for (let from = 0, to = 0; from < batch.length; from = to) {
      const pause = from > 0 && this.execution.breathe();
      if (pause) await pause;
      to = Math.min(from + CELLS, batch.length);
      for (const { texts } of operands) if (texts) to = texts.endOfSlice(from, to);
      kernel.begin(to - from);
      for (let at = 0; at < operands.length; at++) loadOperand(operands[at], from, to, variables[at].register);
      for (const step of this.steps) step();
      take(this.result, from, to);
    }
  }

  private get isTooLarge(): boolean {
    return this.steps.length > MOST_STEPS || this.highest >= (REGISTERS - this.variables.size) * CELLS;
  }

  /** Gives the register that will hold the expression's values: a variable's own, or `out`. Those above it are free. */
  private add(expression: Expression, needs: number, out: number): number {
    if (expression.type === "variable") return this.addVariable(expression.name, needs);
    this.highest = Math.max(this.highest, out);
    if (this.isTooLarge) return out;
    if (expression.type === "constant") this.addConstant(expression.term, needs, out);
    else if (expression.type === "call" && hasKernel(expression)) this.addCall(expression, needs, out);
    else this.steps.push(() => kernel.fill(out, Kind.OPEN, 0, 0, 0, 0, 0));
    return out;
  }

  private addTruth(expression: Expression, out: number): number {
    if (expression.type === "call" && (functionOf(expression)?.givesTruth || expression.name === "regex"))
      return this.add(expression, 0, out);
    const operand = this.add(expression, Need.values | TEXTS, out + CELLS);
    this.highest = Math.max(this.highest, out);
    this.steps.push(() => kernel.test(out, operand));
    return out;
  }

  private addVariable(name: string, needs: number): number {
    const register = (REGISTERS - 1 - this.variables.size) * CELLS;
    const variable = this.variables.get(name) ?? { slot: this.execution.slot(name), register, needs };
    variable.needs |= needs;
    this.variables.set(name, variable);
    return variable.register;
  }

  private addConstant(term: Term, needs: number, out: number): void {
    const constant = { term, id: inlineTerm(term) || UNNUMBERED };
    if (constant.id === UNNUMBERED && needs & Need.id) this.lookedUp.push(constant);
    this.steps.push(constantLoader(term, out, constant));
  }

  private addCall(call: Call, needs: number, out: number): void {
    const { args } = call;
    const definition = functionOf(call);
    if (!definition) {
      this.addRegex(automatonFor(call) as Automaton, this.add(args[0], TEXTS, out + CELLS), out);
      return;
    }
    const operands = definition.takes.map((taken, at) => {
      const register = out + (at + 1) * CELLS;
      if (taken === "truth") return this.addTruth(args[at], register);
      return this.add(args[at], this.needsOf(taken, needs, args[1 - at]), register);
    });
    const operate = kernel[definition.operation];
    const all = [out, ...operands, ...(definition.settings ?? [])];
    this.steps.push(() => {
      kernel.clear(out);
      operate(...all);
    });
  }

  private addRegex({ moves, stretches }: Automaton, operand: number, out: number): void {
    this.steps.push(() => {
      bytes.set(moves, kernel.MOVES.value);
      new Int32Array(bytes.buffer, kernel.STRETCHES.value).set(stretches);
      kernel.clear(out);
      kernel.matches(out, operand, stretches.length);
    });
  }

  /** A comparison reads no text that the `other` side makes pointless, and two terms with ids need none to be equated. */
  private needsOf(
    taken: Exclude<KernelFunction["takes"][number], "truth">,
    ofResult: number,
    other: Expression,
  ): number {
    if (typeof taken === "number") return taken;
    if (taken === "passed") return ofResult;
    if (taken === "lexicalForm") return (Need.allTexts & ~Need.plainTexts) | (ofResult & (Need.plainTexts | Need.id));
    const constant = other.type === "constant" ? other.term : undefined;
    if (taken === "compared") return Need.values | (constant && !isString(constant) ? 0 : TEXTS);
    const { terms } = this.execution;
    const hasId = other.type !== "call" || PASSING.has(other.name);
    const isComputed = other.type === "call" || (!constant && (terms.hasTransient || terms.hasInterned));
    return (constant?.kind === "iri" ? 0 : Need.values) | (hasId ? Need.id : 0) | (isComputed ? TEXTS : 0);
  }
}

function isString(term: Term): boolean {
  return term.kind === "literal" && (term.datatype === XSD_STRING || term.language !== "");
}

function functionOf({ name, args }: Call): KernelFunction | undefined {
  return KERNEL_FUNCTIONS.get(`${name} ${args.length}`);
}

function hasKernel(expression: Expression): boolean {
  if (expression.type !== "call") return expression.type !== "exists";
  const { name, args } = expression;
  if (!functionOf(expression)) return automatonFor(expression) !== undefined && hasKernel(args[0]);
  return LENIENT.has(name) ? args.some(hasKernel) : args.every(hasKernel);
}

function automatonFor({ name, args }: Call): Automaton | undefined {
  const texts = args.slice(1).map((arg) => (arg.type === "constant" ? arg.term : undefined));
  if (name !== "regex" || !texts.every((term) => term?.kind === "literal" && term.datatype === XSD_STRING))
    return undefined;
  try {
    return compileRegex(texts[0]?.value ?? "", texts[1]?.value ?? "")?.automaton;
  } catch (error) {
    // A pattern that cannot be run fails the query only if a text comes to it.
    if (error instanceof TartanError) return undefined;
    throw error;
  }
}
