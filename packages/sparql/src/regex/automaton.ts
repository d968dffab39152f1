import { type CharacterSet, contains } from "./character-set.ts";
import { type RegexNode, someNode } from "./tree.ts";

/** A deterministic automaton that says whether a text has a match, with one look-up for each character. */
export interface Automaton {
  /**
   * For each state a row of 256 next states: one for each ASCII character, then one for each class of the others. The
   * last of a row is 1 if a text may end there. State 0 is failure, 1 is a match, and 2 the start.
   */
  readonly moves: Uint8Array;
  /** For each stretch of characters beyond ASCII, in order: its first code point times 256, plus its column. */
  readonly stretches: Int32Array;
}

const ASCII = 128;
const ROW = 256;
const [FAILED, MATCHED] = [0, 1];
const MOST_STATES = 256;
const MOST_STRETCHES = 4096;
const MOST_POSITIONS = 400;
/** Each of these keeps the making of an automaton to a few milliseconds. */
const [MOST_SETS, MOST_WORK] = [48, 100_000];

/** A state of the nondeterministic automaton. It reads a character of a set, or needs an anchor, or neither. */
interface Position {
  readonly set?: CharacterSet;
  readonly anchor?: "start" | "end";
  readonly next: number[];
}

const ACCEPTING = 0;

/** Undefined if the pattern needs more than an automaton, or a large one. */
export function automatonOf(root: RegexNode): Automaton | undefined {
  const needsMore = (node: RegexNode): boolean =>
    node.type === "backReference" ||
    node.type === "lookAround" ||
    (node.type === "anchor" && node.anchor !== "start" && node.anchor !== "end");
  if (someNode(root, needsMore) || sizeOf(root) > MOST_POSITIONS) return undefined;
  const positions: Position[] = [{ next: [] }];
  const entry = addPositions(root, ACCEPTING, positions);
  const classes = classesOf([...new Set(positions.flatMap(({ set }) => (set ? [set] : [])))]);
  const moves = classes && movesOf(positions, entry, classes);
  return moves && { moves, stretches: classes.stretches };
}

function sizeOf(node: RegexNode): number {
  if (node.type === "repeat") return (sizeOf(node.body) + 1) * (node.most === Infinity ? node.least + 1 : node.most);
  if ("body" in node) return sizeOf(node.body);
  return "parts" in node ? node.parts.reduce((sum, part) => sum + sizeOf(part), 1) : 1;
}

/** Gives the position at which the node starts. */
function addPositions(node: RegexNode, after: number, positions: Position[]): number {
  const add = (position: Position): number => positions.push(position) - 1;
  const before = (next: number, part: RegexNode): number => addPositions(part, next, positions);
  switch (node.type) {
    case "set":
      return add({ set: node.set, next: [after] });
    case "anchor":
      return add({ anchor: node.anchor === "start" ? "start" : "end", next: [after] });
    case "sequence":
      return node.parts.reduceRight(before, after);
    case "choice":
      return add({ next: node.parts.map((part) => before(after, part)) });
    case "group":
      return before(after, node.body);
    case "repeat": {
      let first = after;
      if (node.most === Infinity) {
        first = add({ next: [after] });
        positions[first].next.push(before(first, node.body));
      } else
        for (let turn = node.least; turn < node.most; turn++) first = add({ next: [after, before(first, node.body)] });
      for (let turn = 0; turn < node.least; turn++) first = before(first, node.body);
      return first;
    }
    case "backReference":
    case "lookAround":
      throw new Error(`An automaton cannot follow a ${node.type}.`);
  }
}

/** The classes of characters that no set tells apart. */
interface Classes {
  /** For each, one of its characters, and the columns of all. */
  readonly members: readonly { readonly code: number; readonly columns: readonly number[] }[];
  readonly stretches: Int32Array;
}

function classesOf(sets: readonly CharacterSet[]): Classes | undefined {
  const distinct = [...new Map(sets.map((set) => [set.join(), set])).values()];
  if (distinct.length > MOST_SETS) return undefined;
  const edges = distinct.flatMap((set) => set.flatMap(([first, last]) => [first, last + 1]));
  const firsts = Int32Array.from(new Set([0, ASCII, ...edges])).sort();
  if (firsts.length > MOST_STRETCHES) return undefined;
  const members = new Map<number, { code: number; columns: number[] }>();
  const stretches: number[] = [];
  let nextColumn = ASCII;
  firsts.forEach((code, at) => {
    const signature = distinct.reduce((bits, set) => 2 * bits + Number(contains(set, code)), 0);
    const { columns } = members.get(signature) ?? { columns: [] as number[] };
    if (columns.length === 0) members.set(signature, { code, columns });
    if (code < ASCII) for (let each = code; each < firsts[at + 1]; each++) columns.push(each);
    else {
      if ((columns.at(-1) ?? 0) < ASCII) columns.push(nextColumn++);
      stretches.push(code * ROW + columns[columns.length - 1]);
    }
  });
  return nextColumn < ROW ? { members: [...members.values()], stretches: Int32Array.from(stretches) } : undefined;
}

/** The subset construction. A match may begin anywhere, so every state holds the entry too. */
function movesOf(positions: readonly Position[], entry: number, { members }: Classes): Uint8Array | undefined {
  let work = 0;
  /** The positions that can be reached with no character read, and that wait for one or for the end. */
  const reached = (from: readonly number[], isStart: boolean, isEnd: boolean): number[] => {
    const seen = new Set(from);
    for (const position of seen) {
      const { set, anchor, next } = positions[position];
      if (!set && (!anchor || (anchor === "start" ? isStart : isEnd))) for (const each of next) seen.add(each);
    }
    work += seen.size;
    return [...seen].filter((at) => at === ACCEPTING || positions[at].set || positions[at].anchor === "end");
  };
  const states: number[][] = [[], [ACCEPTING], reached([entry], true, false)];
  const numbers = new Map<string, number>();
  const stateAfter = (next: readonly number[]): number => {
    const state = reached([entry, ...next], false, false).sort((a, b) => a - b);
    if (state.length === 0 || state[0] === ACCEPTING) return state.length === 0 ? FAILED : MATCHED;
    const number = numbers.get(state.join()) ?? states.push(state) - 1;
    numbers.set(state.join(), number);
    return number;
  };
  const afterNothing = stateAfter([]);
  const moves = new Uint8Array(MOST_STATES * ROW);
  for (let number = MATCHED; number < states.length; number++) {
    const state = states[number];
    const row = moves.subarray(number * ROW, (number + 1) * ROW);
    if (state.includes(ACCEPTING)) {
      row.fill(MATCHED);
      continue;
    }
    row[ROW - 1] = Number(reached(state, number === MATCHED + 1, true).includes(ACCEPTING));
    for (const { code, columns } of members) {
      const next = state.filter((at) => contains(positions[at].set ?? [], code)).map((at) => positions[at].next[0]);
      const target = next.length === 0 ? afterNothing : stateAfter(next);
      for (const column of columns) row[column] = target;
    }
    work += state.length * members.length;
    if (states.length > MOST_STATES || work > MOST_WORK) return undefined;
  }
  return moves.slice(0, states.length * ROW);
}
