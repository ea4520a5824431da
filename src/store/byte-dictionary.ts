import { grow } from './grow.js';

/** Where a look-up met bytes that are new: their hash, and the free place for them. */
const missed = new Int32Array(2);

/** Gives each distinct run of bytes a code, from 1 up, so that text is decoded once for each distinct value. */
export class ByteDictionary {
  /** One more than the highest code. */
  size = 1;
  #bytes = new Uint8Array(64);
  #view = new DataView(this.#bytes.buffer);
  /** Entry `code` lies from `ends[code - 1]` to `ends[code]`. */
  #ends = new Int32Array(16);
  #hashes = new Int32Array(16);
  #table = new Int32Array(32);

  /** Writes the code of each run of the source. A negative start stands for no value, whose code is 0. */
  code(source: Uint8Array, starts: Int32Array, ends: Int32Array, length: number, out: Int32Array): void {
    const view = new DataView(source.buffer, source.byteOffset, source.length);
    for (let i = 0; ; i++) {
      i = lookUp(this.#table, this.#hashes, this.#ends, this.#view, view, starts, ends, i, length, out);
      if (i === length) return;
      out[i] = this.#add(source, starts[i], ends[i], missed[0], missed[1]);
    }
  }

  /** Whether any entry has this byte. */
  includes(byte: number): boolean {
    return this.#bytes.subarray(0, this.#ends[this.size - 1]).includes(byte);
  }

  bytesOf(code: number): Uint8Array {
    return this.#bytes.subarray(this.#ends[code - 1], this.#ends[code]);
  }

  /** Entries `from` up to `to`, as strings. */
  decode(from: number, to: number, decode: (bytes: Uint8Array) => string): string[] {
    const ends = this.#ends;
    const start = ends[from - 1];
    const run = this.#bytes.subarray(start, ends[to - 1]);
    // A call to the decoder costs more than a short string does, and ASCII can be cut up afterwards.
    const ascii = isAscii(run) ? decode(run) : null;
    const entries: string[] = [];
    for (let code = from; code < to; code++) {
      entries.push(ascii?.slice(ends[code - 1] - start, ends[code] - start) ?? decode(this.bytesOf(code)));
    }
    return entries;
  }

  #add(source: Uint8Array, start: number, end: number, hash: number, place: number): number {
    const code = this.size++;
    let at = this.#ends[code - 1];
    if (at + end - start >= 2 ** 31)
      throw new RangeError('the text of one field exceeds the maximum size of 2 GB');
    const bytes = grow(this.#bytes, at + end - start);
    if (bytes !== this.#bytes) [this.#bytes, this.#view] = [bytes, new DataView(bytes.buffer)];
    for (let i = start; i < end; i++) bytes[at++] = source[i];
    (this.#ends = grow(this.#ends, this.size))[code] = at;
    (this.#hashes = grow(this.#hashes, this.size))[code] = hash;
    this.#table[place] = code;
    if (this.size * (this.size < 4096 ? 8 : 2) > this.#table.length) this.#rehash();
    return code;
  }

  #rehash(): void {
    const table = (this.#table = new Int32Array(this.#table.length * 4));
    const mask = table.length - 1;
    for (let code = 1; code < this.size; code++) {
      let at = placeOf(this.#hashes[code], mask);
      while (table[at] !== 0) at = (at + 1) & mask;
      table[at] = code;
    }
  }
}

/** Returns where it met a run that is new. */
function lookUp(
  table: Int32Array,
  hashes: Int32Array,
  ownEnds: Int32Array,
  own: DataView,
  source: DataView,
  starts: Int32Array,
  ends: Int32Array,
  from: number,
  to: number,
  out: Int32Array,
): number {
  const mask = table.length - 1;
  for (let i = from; i < to; i++) {
    const start = starts[i];
    const length = ends[i] - start;
    let code = 0;
    if (start >= 0) {
      const hash = hashOf(source, start, ends[i]);
      for (let at = placeOf(hash, mask); ; at = (at + 1) & mask) {
        if ((code = table[at]) === 0) {
          missed[0] = hash;
          missed[1] = at;
          return i;
        }
        if (hashes[code] !== hash || ownEnds[code] - ownEnds[code - 1] !== length) continue;
        if (haveSameWords(own, ownEnds[code - 1], source, start, length)) break;
      }
    }
    out[i] = code;
  }
  return to;
}

/** Takes four bytes at a time. No step loses anything, so runs that agree up to their last word differ in their hash. */
function hashOf(source: DataView, at: number, end: number): number {
  let hash = end - at;
  for (; at + 4 < end; at += 4) {
    hash = Math.imul(hash ^ source.getInt32(at, true), 0x85ebca6b);
    hash ^= hash >>> 15;
  }
  if (end >= 4 && at < end) return hash ^ (source.getInt32(end - 4, true) >>> (32 - 8 * (end - at)));
  for (let shift = 0; at < end; shift += 8) hash ^= source.getUint8(at++) << shift;
  return hash;
}

/** The last word is left to the hash. */
function haveSameWords(a: DataView, aStart: number, b: DataView, bStart: number, length: number): boolean {
  for (let at = 0; at + 4 < length; at += 4)
    if (a.getInt32(aStart + at, true) !== b.getInt32(bStart + at, true)) return false;
  return true;
}

function placeOf(hash: number, mask: number): number {
  return Math.imul(hash ^ (hash >>> 13), 0x9e3779b1) >>> Math.clz32(mask);
}

function isAscii(bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) if (bytes[i] > 127) return false;
  return true;
}
