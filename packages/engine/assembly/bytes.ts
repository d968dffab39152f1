// AssemblyScript. Loops over UTF-8, 16 bytes at a time. They may read past the end of a text, and ignore that.

export const BACKSLASH: u8 = 0x5c;
export const QUOTE: u8 = 0x22;

/** One bit for each of the next 16 bytes that lies before `end`. */
export function bitsBefore(at: usize, end: usize): i32 {
  return end - at >= 16 ? 0xffff : (1 << i32(end - at)) - 1;
}

export function bitsOfByte(at: usize, byte: u8): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(byte)));
}

/** The address of the first such byte, or `end`. */
export function findByte(start: usize, end: usize, byte: u8): usize {
  for (let at = start; at < end; at += 16) {
    const bits = bitsOfByte(at, byte);
    if (bits !== 0) return min(at + ctz(bits), end);
  }
  return end;
}

/** The difference of the first bytes that differ, or 0. */
export function compareBytes(left: usize, right: usize, size: usize): i32 {
  for (let at: usize = 0; at < size; at += 16) {
    const bits = i8x16.bitmask(i8x16.ne(v128.load(left + at), v128.load(right + at)));
    if (bits === 0) continue;
    const first = at + ctz(bits);
    return first < size ? i32(load<u8>(left + first)) - i32(load<u8>(right + first)) : 0;
  }
  return 0;
}

/** The address of the first occurrence, or 0. Only the places where its first and last byte fit are compared. */
export function findBytes(start: usize, end: usize, part: usize, size: usize): usize {
  if (size === 0) return start;
  const first = load<u8>(part);
  const last = load<u8>(part + size - 1);
  const stop = end + 1 - size;
  for (let at = start; at < stop; at += 16) {
    for (let bits = bitsOfByte(at, first) & bitsOfByte(at + size - 1, last); bits !== 0; bits &= bits - 1) {
      const found = at + ctz(bits);
      if (found < stop && compareBytes(found, part, size) === 0) return found;
    }
  }
  return 0;
}

/** Gives the address after the copy. */
export function copyBytes(target: usize, start: usize, end: usize): usize {
  for (let at: usize = 0; at < end - start; at += 16) v128.store(target + at, v128.load(start + at));
  return target + end - start;
}

export function countCharacters(start: usize, end: usize): i32 {
  let characters = 0;
  for (let at = start; at < end; at += 16) {
    characters += popcnt(i8x16.bitmask(i8x16.gt_s(v128.load(at), i8x16.splat(-65))) & bitsBefore(at, end));
  }
  return characters;
}

export function characterSize(at: usize): usize {
  return max(clz(~(i32(load<u8>(at)) << 24)), 1);
}

/** The address this many characters on, or `end`. */
export function skipCharacters(start: usize, end: usize, characters: f64): usize {
  if (characters >= f64(end - start)) return end;
  let at = start;
  for (let left = i32(characters); left > 0 && at < end; left--) at += characterSize(at);
  return at;
}

/** For a character beyond ASCII. */
export function codePointAt(at: usize): i32 {
  const size = characterSize(at);
  let code = i32(load<u8>(at)) & (0x7f >> i32(size));
  for (let next: usize = 1; next < size; next++) code = (code << 6) | (load<u8>(at + next) & 0x3f);
  return code;
}

/** For a character of the basic plane. Gives the address after it. */
export function writeCodePoint(at: usize, code: i32): usize {
  const size: usize = code < 0x80 ? 1 : code < 0x800 ? 2 : 3;
  let rest = code;
  for (let next = size - 1; next > 0; next--, rest >>= 6) store<u8>(at + next, 0x80 | (rest & 0x3f));
  store<u8>(at, size === 1 ? rest : (0xff00 >> i32(size)) | rest);
  return at + size;
}

/** For texts that end with a zero, either of which may be missing. */
export function isSameLanguage(left: usize, right: usize): bool {
  if (left === right || left === 0 || right === 0) return left === right;
  return compareBytes(left, right, endOfLanguage(left) - left + 1) === 0;
}

export function endOfLanguage(start: usize): usize {
  return findByte(start, usize.MAX_VALUE, 0);
}
