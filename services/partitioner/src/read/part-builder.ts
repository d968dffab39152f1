import { SPANS_PER_STATEMENT } from "@tartan/rdf/read";
import { DEFAULT_GRAPH, inlineText } from "@tartan/storage/ids";
import type { Scratch } from "../spill/scratch.ts";
import type { Workspace } from "../spill/workspace.ts";
import { type Part, SLOTS, slotOf } from "./part.ts";
import { copyText, grown, hashText, TermTable, viewOf } from "./term-table.ts";

const UNDERSCORE = 0x5f;
const QUOTE = 0x22;
/** What the arrays of all stages hold for one term, beside its text. */
const TERM_OVERHEAD = 32;

/** What the terms of one file mean. */
export interface FileScope {
  /** The term text of the graph for statements that name none; empty for the default graph. */
  readonly graph: string;
  /** Starts the text of each of its blank nodes, and of no other's. */
  readonly blankPrefix: string;
}

/** Interns statements until it is full, and is then sealed into a part and used again. */
export class PartBuilder {
  readonly #capacity: number;
  readonly #table = new TermTable();
  #quads = new Uint32Array(256);
  #fields = 0;
  #label = new Uint8Array(64);
  #labelView = viewOf(this.#label);

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get isEmpty(): boolean {
    return this.#fields === 0;
  }

  get isFull(): boolean {
    return 4 * this.#fields + this.#table.textSize + TERM_OVERHEAD * this.#table.count >= this.#capacity;
  }

  /** Takes the statements of a scan from `first` until it is full, and gives the first that it left. */
  add(bytes: Uint8Array, spans: Int32Array, first: number, count: number, scope: FileScope): number {
    const view = viewOf(bytes);
    const table = this.#table;
    const prefix = Buffer.from(scope.blankPrefix);
    let fileGraph = -1;
    let subject = -1;
    let statement = first;
    for (; statement < count && !this.isFull; statement++) {
      const at = SPANS_PER_STATEMENT * statement;
      // Dumps list a subject's statements together, and one comparison is cheaper than a lookup.
      if (subject < 0 || bytes[spans[at]] === UNDERSCORE || !table.holds(subject, view, spans[at], spans[at + 1])) {
        subject = this.#intern(view, spans[at], spans[at + 1], prefix);
      }
      const predicate = this.#intern(view, spans[at + 2], spans[at + 3], prefix);
      const object = this.#intern(view, spans[at + 4], spans[at + 5], prefix);
      const namesGraph = spans[at + 6] !== spans[at + 7];
      if (!namesGraph && fileGraph < 0) {
        const text = Buffer.from(scope.graph);
        fileGraph = table.intern(viewOf(text), 0, text.length, hashText(viewOf(text), 0, text.length));
      }
      const graph = namesGraph ? this.#intern(view, spans[at + 6], spans[at + 7], prefix) : fileGraph;

      if (this.#fields === this.#quads.length) this.#quads = grown(this.#quads, new Uint32Array(4 * this.#fields));
      const quads = this.#quads;
      quads[this.#fields++] = subject;
      quads[this.#fields++] = predicate;
      quads[this.#fields++] = object;
      quads[this.#fields++] = graph;
    }
    return statement;
  }

  seal(scratch: Scratch, workspace: Workspace): Part {
    const { count, text, starts, hashes } = this.#table;
    const terms = workspace.array("terms", Float64Array, count);
    const slotPlaces = new Uint32Array(SLOTS + 1);
    const slotOffsets = new Uint32Array(SLOTS + 1);
    for (let term = 0; term < count; term++) {
      const start = starts[term];
      const end = starts[term + 1];
      terms[term] = start === end ? DEFAULT_GRAPH : text[start] === QUOTE ? inlineText(text, start, end) : 0;
      if (terms[term] !== 0) continue;
      slotPlaces[slotOf(hashes[term]) + 1]++;
      slotOffsets[slotOf(hashes[term]) + 1] += end - start;
    }
    for (let slot = 0; slot < SLOTS; slot++) {
      slotPlaces[slot + 1] += slotPlaces[slot];
      slotOffsets[slot + 1] += slotOffsets[slot];
    }

    const places = slotPlaces[SLOTS];
    const placedText = workspace.array("text", Uint8Array, slotOffsets[SLOTS]);
    const placedStarts = workspace.array("starts", Uint32Array, places + 1);
    const placedHashes = workspace.array("hashes", Int32Array, places);
    const nextPlaces = slotPlaces.slice();
    const nextOffsets = slotOffsets.slice();
    const from = viewOf(text);
    const to = viewOf(placedText);
    placedStarts[places] = placedText.length;
    for (let term = 0; term < count; term++) {
      if (terms[term] !== 0) continue;
      const slot = slotOf(hashes[term]);
      const place = nextPlaces[slot]++;
      terms[term] = -1 - place;
      placedHashes[place] = hashes[term];
      placedStarts[place] = nextOffsets[slot];
      copyText(from, starts[term], starts[term + 1], to, nextOffsets[slot]);
      nextOffsets[slot] += starts[term + 1] - starts[term];
    }

    const part = {
      quads: scratch.append(this.#quads.subarray(0, this.#fields)),
      terms: scratch.append(terms),
      text: scratch.append(placedText),
      starts: scratch.append(placedStarts),
      hashes: scratch.append(placedHashes),
      slotPlaces,
      slotOffsets,
    };
    this.#fields = 0;
    this.#table.clear();
    return part;
  }

  #intern(view: DataView, start: number, end: number, blankPrefix: Uint8Array): number {
    if (view.getUint8(start) !== UNDERSCORE) return this.#table.intern(view, start, end, hashText(view, start, end));
    const labelStart = start + "_:".length;
    const length = blankPrefix.length + end - labelStart;
    if (length > this.#label.length) {
      this.#label = new Uint8Array(2 * length);
      this.#labelView = viewOf(this.#label);
    }
    this.#label.set(blankPrefix);
    copyText(view, labelStart, end, this.#labelView, blankPrefix.length);
    return this.#table.intern(this.#labelView, 0, length, hashText(this.#labelView, 0, length));
  }
}
