const INITIAL_TERMS = 64;

/** Mixes the text in two lanes of four bytes, which the processor runs side by side. The result is never stored. */
export function hashText(view: DataView, start: number, end: number): number {
  let hash = end - start;
  let other = 0;
  let at = start;
  for (; at + 8 <= end; at += 8) {
    hash = Math.imul(hash ^ (hash >>> 15) ^ view.getInt32(at, true), 0x9e3779b1);
    other = Math.imul(other ^ (other >>> 15) ^ view.getInt32(at + 4, true), 0x85ebca6b);
  }
  hash = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) + (other ^ (other >>> 15));
  for (; at < end; at++) hash = Math.imul(hash ^ view.getUint8(at), 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Numbers distinct term texts from zero, in the order of their first sight. */
export class TermTable {
  count = 0;
  /** The texts, end to end: term `n` lies from `starts[n]` to `starts[n + 1]`. */
  text = new Uint8Array(64 * INITIAL_TERMS);
  starts = new Uint32Array(INITIAL_TERMS + 1);
  hashes = new Int32Array(INITIAL_TERMS);
  #textView = viewOf(this.text);
  /** Pairs of a hash and a term's number plus one, so that a probe seldom leaves the table. */
  #slots = new Int32Array(4 * INITIAL_TERMS);

  get textSize(): number {
    return this.starts[this.count];
  }

  /** The number of the text from `start` to `end`, which is `count - 1` afterwards if it is new. */
  intern(view: DataView, start: number, end: number, hash: number): number {
    const slots = this.#slots;
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && this.holds(slots[slot + 1] - 1, view, start, end)) return slots[slot + 1] - 1;
    }
    slots[slot] = hash;
    slots[slot + 1] = this.count + 1;
    return this.#add(view, start, end, hash);
  }

  /** Whether `term` has this text. It compares from the end, where IRIs differ. */
  holds(term: number, view: DataView, start: number, end: number): boolean {
    const own = this.#textView;
    const ownStart = this.starts[term];
    let left = end - start;
    if (this.starts[term + 1] - ownStart !== left) return false;
    for (; left >= 4; left -= 4) {
      if (own.getInt32(ownStart + left - 4, true) !== view.getInt32(start + left - 4, true)) return false;
    }
    for (; left > 0; left--) if (own.getUint8(ownStart + left - 1) !== view.getUint8(start + left - 1)) return false;
    return true;
  }

  /** Forgets the terms, and keeps the memory. */
  clear(): void {
    this.count = 0;
    this.#slots.fill(0);
  }

  #add(view: DataView, start: number, end: number, hash: number): number {
    const term = this.count++;
    const textStart = this.starts[term];
    const textEnd = textStart + end - start;
    if (textEnd > this.text.length) {
      this.text = grown(this.text, new Uint8Array(Math.max(textEnd, 2 * this.text.length)));
      this.#textView = viewOf(this.text);
    }
    copyText(view, start, end, this.#textView, textStart);
    this.starts[term + 1] = textEnd;
    this.hashes[term] = hash;
    if (this.count === this.hashes.length) this.#grow();
    return term;
  }

  #grow(): void {
    this.starts = grown(this.starts, new Uint32Array(2 * this.count + 1));
    this.hashes = grown(this.hashes, new Int32Array(2 * this.count));
    const slots = new Int32Array(2 * this.#slots.length);
    const mask = slots.length - 2;
    for (let term = 0; term < this.count; term++) {
      let slot = (this.hashes[term] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = this.hashes[term];
      slots[slot + 1] = term + 1;
    }
    this.#slots = slots;
  }
}

/** Terms are too short for `set` and the view that it needs. */
export function copyText(from: DataView, start: number, end: number, to: DataView, at: number): void {
  let source = start;
  let target = at;
  for (; source + 4 <= end; source += 4, target += 4) to.setInt32(target, from.getInt32(source, true), true);
  for (; source < end; source++, target++) to.setUint8(target, from.getUint8(source));
}

export function grown<T extends Uint8Array | Uint32Array | Int32Array>(old: T, larger: T): T {
  larger.set(old);
  return larger;
}
