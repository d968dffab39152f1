import { bytesOf } from "@tartan/placement";
import { type ArrayType, type Extent, readExtent } from "./scratch.ts";

/**
 * Buffers that one task after another uses by name. Touching fresh memory costs more than most of
 * what a load does with it, and garbage of this size would be collected too late for the budget.
 */
export class Workspace {
  readonly #buffers = new Map<string, ArrayBuffer>();

  /** An array with whatever its last user left in it. It lasts until `name` is asked for again. */
  array<T>(name: string, type: ArrayType<T>, length: number): T {
    const size = length * type.BYTES_PER_ELEMENT;
    let buffer = this.#buffers.get(name);
    if (!buffer || buffer.byteLength < size) {
      // Parts are nearly of one size, so a little slack saves growing for each.
      buffer = new ArrayBuffer(Math.ceil(size * 1.25));
      this.#buffers.set(name, buffer);
    }
    return new type(buffer, 0, length);
  }

  /** An array that holds these extents, end to end. */
  read<T extends ArrayBufferView>(name: string, type: ArrayType<T>, extents: Extent | readonly Extent[]): T {
    const pieces = [extents].flat();
    const array = this.array(name, type, pieces.reduce((sum, { size }) => sum + size, 0) / type.BYTES_PER_ELEMENT);
    const bytes = bytesOf(array);
    let at = 0;
    for (const extent of pieces) {
      readExtent(extent, bytes, at);
      at += extent.size;
    }
    return array;
  }
}
