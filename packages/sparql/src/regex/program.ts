import type { CharacterSet } from "./character-set.ts";
import type { RegexNode, RegexTree } from "./tree.ts";

type NodeOf<Type extends RegexNode["type"]> = Extract<RegexNode, { type: Type }>;

/** `counter` is the register that counts its turns. The one after that holds where the latest turn began. */
export interface Loop extends Pick<NodeOf<"repeat">, "least" | "most" | "isGreedy"> {
  readonly counter: number;
}

/** Each goes on to the next unless it fails, or says otherwise. A `target` is the position of another. */
export type Instruction =
  | NodeOf<"anchor" | "backReference">
  | { readonly type: "character"; readonly set: CharacterSet; readonly isBackward: boolean }
  /** A greedy loop over one set, which needs only one place to go back to however long it runs. */
  | { readonly type: "run"; readonly set: CharacterSet; readonly least: number; readonly most: number }
  /** If what follows fails, the match goes on at the target. */
  | { readonly type: "fork"; target: number }
  | { readonly type: "jump"; target: number }
  | { readonly type: "savePosition" | "clear"; readonly register: number }
  /** Takes another turn, or leaves for the target. */
  | { readonly type: "loop"; readonly loop: Loop; target: number }
  | { readonly type: "endTurn"; readonly loop: Loop; readonly target: number }
  /** Tries what follows up to its own `accept`, and goes on at the target. */
  | { readonly type: "lookAround"; readonly isNegated: boolean; target: number }
  | { readonly type: "accept" };

/** A pattern for the backtracking matcher. Group n starts and ends at the registers 2n and 2n + 1. */
export class Program {
  readonly instructions: Instruction[] = [];
  registers: number;

  constructor({ root, groups }: RegexTree) {
    this.registers = 2 * (groups + 1);
    this.add({ type: "group", number: 0, body: root }, false);
    this.emit({ type: "accept" });
  }

  private emit<Emitted extends Instruction>(instruction: Emitted): Emitted {
    this.instructions.push(instruction);
    return instruction;
  }

  /** Within a look-behind, the text is read backwards. */
  private add(node: RegexNode, isBackward: boolean): void {
    switch (node.type) {
      case "set":
        this.emit({ type: "character", set: node.set, isBackward });
        break;
      case "sequence":
        for (const part of isBackward ? node.parts.toReversed() : node.parts) this.add(part, isBackward);
        break;
      case "choice":
        this.addChoice(node.parts, isBackward);
        break;
      case "group":
        this.emit({ type: "savePosition", register: 2 * node.number + Number(isBackward) });
        this.add(node.body, isBackward);
        this.emit({ type: "savePosition", register: 2 * node.number + Number(!isBackward) });
        break;
      case "repeat":
        this.addRepeat(node, isBackward);
        break;
      case "lookAround": {
        const look = this.emit({ type: "lookAround", isNegated: node.isNegated, target: 0 });
        this.add(node.body, node.isBehind);
        this.emit({ type: "accept" });
        look.target = this.instructions.length;
        break;
      }
      case "anchor":
      case "backReference":
        this.emit(node);
    }
  }

  private addChoice(options: readonly RegexNode[], isBackward: boolean): void {
    const exits = options.slice(0, -1).map((option) => {
      const fork = this.emit({ type: "fork", target: 0 });
      this.add(option, isBackward);
      const exit = this.emit({ type: "jump", target: 0 });
      fork.target = this.instructions.length;
      return exit;
    });
    this.add(options[options.length - 1], isBackward);
    for (const exit of exits) exit.target = this.instructions.length;
  }

  private addRepeat({ body, least, most, isGreedy }: NodeOf<"repeat">, isBackward: boolean): void {
    if (body.type === "set" && isGreedy && !isBackward) {
      this.emit({ type: "run", set: body.set, least, most });
      return;
    }
    const loop = { least, most, isGreedy, counter: this.registers };
    this.registers += 2;
    this.emit({ type: "clear", register: loop.counter });
    const start = this.instructions.length;
    const head = this.emit({ type: "loop", loop, target: 0 });
    this.emit({ type: "savePosition", register: loop.counter + 1 });
    this.add(body, isBackward);
    this.emit({ type: "endTurn", loop, target: start });
    head.target = this.instructions.length;
  }
}
