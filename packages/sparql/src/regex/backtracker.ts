import type { Work } from "../work.ts";
import { areCaseVariants } from "./case-variants.ts";
import { type CharacterSet, contains } from "./character-set.ts";
import { cannotRun } from "./pattern-reader.ts";
import type { Instruction, Program } from "./program.ts";
import type { Anchor, Match } from "./tree.ts";

type InstructionOf<Type extends Instruction["type"]> = Extract<Instruction, { type: Type }>;

/** Some tens of microseconds. They are counted across searches, so that many short ones yield too. */
const STEPS_BETWEEN_YIELDS = 2048;
/** Each takes three numbers. */
const MOST_FRAMES = 1 << 21;
const UNSET = -1;
const NEWLINE = 0x0a;

let steps = 0;

/**
 * One search with a matcher that can follow any pattern. That may take exponential time, so it keeps its own stack
 * and yields as it goes: a regular expression of JavaScript could be neither paused nor stopped.
 */
export class Backtracker {
  private readonly program: Program;
  private readonly pattern: string;
  private readonly text: string;
  private registers: number[];
  /**
   * What to do on a failure, in frames of three. `instruction, position, least` goes on there, and again from each
   * earlier position down to `least`. `UNSET, register, value` restores a register.
   */
  private readonly stack: number[] = [];
  private next = 0;
  private position = 0;

  /** `pattern` is for messages. */
  constructor(program: Program, pattern: string, text: string) {
    this.program = program;
    this.pattern = pattern;
    this.text = text;
    this.registers = new Array<number>(program.registers).fill(UNSET);
  }

  /** The first match that starts at `from` or later. */
  *find(from: number): Work<Match | undefined> {
    if (!(yield* this.search(0, from, this.text.length))) return undefined;
    const { registers, text } = this;
    const group = (number: number): string | undefined =>
      registers[2 * number] === UNSET ? undefined : text.slice(registers[2 * number], registers[2 * number + 1]);
    return { start: registers[0], end: registers[1], group };
  }

  /** Whether the instructions from `entry` on are accepted at some position from `first` to `last`. */
  private *search(entry: number, first: number, last: number): Work<boolean> {
    const { instructions } = this.program;
    const floor = this.stack.length;
    for (let start = first; start <= last; start += widthOf(this.text.codePointAt(start) ?? 0)) {
      this.next = entry;
      this.position = start;
      for (let goesOn = true; goesOn; ) {
        if (++steps > STEPS_BETWEEN_YIELDS) {
          steps = 0;
          yield;
        }
        const instruction = instructions[this.next++];
        if (instruction.type === "accept") {
          this.stack.length = floor;
          return true;
        }
        const passes = instruction.type === "lookAround" ? yield* this.lookAround(instruction) : this.step(instruction);
        goesOn = passes || this.goBack(floor);
      }
    }
    return false;
  }

  private step(instruction: Exclude<Instruction, { type: "accept" | "lookAround" }>): boolean {
    switch (instruction.type) {
      case "character":
        return instruction.isBackward ? this.readBackward(instruction.set) : this.read(instruction.set);
      case "run":
        return this.run(instruction);
      case "anchor":
        return isAt(instruction.anchor, this.text, this.position);
      case "backReference":
        return this.readAgain(instruction);
      case "fork":
        return this.push(instruction.target, this.position, this.position);
      case "jump":
        this.next = instruction.target;
        return true;
      case "savePosition":
        return this.assign(instruction.register, this.position);
      case "clear":
        return this.assign(instruction.register, 0);
      case "loop":
        return this.loop(instruction);
      case "endTurn": {
        const { counter, least } = instruction.loop;
        const turns = this.registers[counter];
        this.next = instruction.target;
        // A spare turn that reads nothing could be taken for ever.
        return (turns < least || this.position !== this.registers[counter + 1]) && this.assign(counter, turns + 1);
      }
    }
  }

  private read(set: CharacterSet): boolean {
    const code = this.text.codePointAt(this.position);
    if (code === undefined || !contains(set, code)) return false;
    this.position += widthOf(code);
    return true;
  }

  private readBackward(set: CharacterSet): boolean {
    this.position = before(this.text, this.position);
    return this.position >= 0 && contains(set, this.text.codePointAt(this.position) as number);
  }

  private run({ set, least, most }: InstructionOf<"run">): boolean {
    let count = 0;
    while (count < least && this.read(set)) count++;
    const shortest = this.position;
    while (count >= least && count < most && this.read(set)) count++;
    steps += count;
    if (count < least) return false;
    return count === least || this.push(this.next, before(this.text, this.position), shortest);
  }

  /** A group that took no part in the match counts as empty. */
  private readAgain({ number, ignoresCase }: InstructionOf<"backReference">): boolean {
    const { text, registers } = this;
    for (let at = registers[2 * number]; at < registers[2 * number + 1]; steps++) {
      const wanted = text.codePointAt(at) as number;
      const found = text.codePointAt(this.position);
      if (found === undefined || !(ignoresCase ? areCaseVariants(wanted, found) : wanted === found)) return false;
      at += widthOf(wanted);
      this.position += widthOf(found);
    }
    return true;
  }

  private loop({ loop: { counter, least, most, isGreedy }, target }: InstructionOf<"loop">): boolean {
    const turns = this.registers[counter];
    const body = this.next;
    if (turns < least) return true;
    if (turns >= most || !isGreedy) this.next = target;
    return turns >= most || this.push(isGreedy ? target : body, this.position, this.position);
  }

  private *lookAround({ isNegated, target }: InstructionOf<"lookAround">): Work<boolean> {
    const { position, registers } = this;
    this.registers = [...registers];
    steps += registers.length;
    const isFound = yield* this.search(this.next, position, position);
    const changed = this.registers;
    this.registers = registers;
    this.next = target;
    this.position = position;
    if (!isFound || isNegated) return isFound !== isNegated;
    return changed.every((value, register) => value === registers[register] || this.assign(register, value));
  }

  private assign(register: number, value: number): true {
    const old = this.registers[register];
    this.registers[register] = value;
    return this.push(UNSET, register, old);
  }

  private push(first: number, second: number, third: number): true {
    if (this.stack.push(first, second, third) <= 3 * MOST_FRAMES) return true;
    throw cannotRun("limit-exceeded", this.pattern, "it has too many places to go back to in this text");
  }

  /** Whether there was another way to try. */
  private goBack(floor: number): boolean {
    const { stack } = this;
    while (stack.length > floor) {
      const third = stack.pop() as number;
      const second = stack.pop() as number;
      const first = stack.pop() as number;
      if (first !== UNSET) {
        this.next = first;
        this.position = second;
        return second === third || this.push(first, before(this.text, second), third);
      }
      this.registers[second] = third;
    }
    return false;
  }
}

function widthOf(code: number): number {
  return code > 0xffff ? 2 : 1;
}

/** Where the character before this position starts. */
function before(text: string, position: number): number {
  return position - widthOf(text.codePointAt(position - 2) ?? 0);
}

/** A newline that ends the text starts no further line. */
function isAt(anchor: Anchor, text: string, position: number): boolean {
  const isAtEnd = position === text.length;
  const followsNewline = text.charCodeAt(position - 1) === NEWLINE;
  switch (anchor) {
    case "start":
      return position === 0;
    case "end":
      return isAtEnd;
    case "lineStart":
      return position === 0 || (followsNewline && !isAtEnd);
    case "lineEnd":
      return isAtEnd ? !followsNewline : text.charCodeAt(position) === NEWLINE;
    case "wordBoundary":
    case "noWordBoundary":
      return (/\w/.test(text[position - 1] ?? "") !== /\w/.test(text[position] ?? "")) === (anchor === "wordBoundary");
  }
}
