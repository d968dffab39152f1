export const QUAD_FIELDS = 4;

/** Either bound keeps one write to a column at about 1 MiB. */
const MAX_QUADS = 8192;
const MAX_TEXT_LENGTH = 512 * 1024;

/** Quads on their way into or out of the store, with terms that may not have an id yet. */
export interface QuadChunk {
  /** Subject, predicate, object and graph in turn. Each is an id, or `-1 - i` for `texts[i]`. */
  readonly fields: Float64Array;
  /** Distinct term texts. */
  readonly texts: readonly string[];
}

export class ChunkBuilder {
  #fields: number[] = [];
  #texts = new Map<string, number>();
  #textLength = 0;

  get isEmpty(): boolean {
    return this.#fields.length === 0;
  }

  get isFull(): boolean {
    return this.#fields.length >= MAX_QUADS * QUAD_FIELDS || this.#textLength >= MAX_TEXT_LENGTH;
  }

  /** The field that stands for a term until the next `take`. */
  fieldOf(text: string): number {
    let field = this.#texts.get(text);
    if (field !== undefined) return field;
    field = -1 - this.#texts.size;
    this.#texts.set(text, field);
    this.#textLength += text.length;
    return field;
  }

  add(subject: number, predicate: number, object: number, graph: number): void {
    this.#fields.push(subject, predicate, object, graph);
  }

  take(): QuadChunk {
    const chunk = { fields: Float64Array.from(this.#fields), texts: [...this.#texts.keys()] };
    this.#fields = [];
    this.#texts = new Map();
    this.#textLength = 0;
    return chunk;
  }
}
