import { grow } from './grow.js';

/** Gives each distinct run of bytes a code, from 1 up, so that text is decoded once for each distinct value. */
export class ByteDictionary {
  /** One more than the highest code. */
  size = 1;
  #bytes = new Uint8Array(64);
  /** Entry `code` lies from `ends[code - 1]` to `ends[code]`. */
  #ends = new Int32Array(16);
  #hashes = new Int32Array(16);
  #table = new Int32Array(32);

  codeOf(source: Uint8Array, start: number, end: number): number {
    let hash = 0x811c9dc5 | 0;
    for (let i = start; i < end; i++) hash = Math.imul(hash ^ source[i], 0x01000193);
    hash ^= hash >>> 15;
    const table = this.#table;
    const mask = table.length - 1;
    for (let at = hash & mask; ; at = (at + 1) & mask) {
      const code = table[at];
      if (code === 0) return this.#add(source, start, end, hash, at);
      if (this.#hashes[code] === hash && this.#equals(code, source, start, end)) return code;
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

  #equals(code: number, source: Uint8Array, start: number, end: number): boolean {
    const bytes = this.#bytes;
    let at = this.#ends[code - 1];
    if (this.#ends[code] - at !== end - start) return false;
    for (let i = start; i < end; i++) if (bytes[at++] !== source[i]) return false;
    return true;
  }

  #add(source: Uint8Array, start: number, end: number, hash: number, place: number): number {
    const code = this.size++;
    let at = this.#ends[code - 1];
    if (at + end - start >= 2 ** 31)
      throw new RangeError('the text of one field exceeds the maximum size of 2 GB');
    const bytes = (this.#bytes = grow(this.#bytes, at + end - start));
    for (let i = start; i < end; i++) bytes[at++] = source[i];
    (this.#ends = grow(this.#ends, this.size))[code] = at;
    (this.#hashes = grow(this.#hashes, this.size))[code] = hash;
    this.#table[place] = code;
    if (this.size * 2 > this.#table.length) this.#rehash();
    return code;
  }

  #rehash(): void {
    const table = (this.#table = new Int32Array(this.#table.length * 4));
    const mask = table.length - 1;
    for (let code = 1; code < this.size; code++) {
      let at = this.#hashes[code] & mask;
      while (table[at] !== 0) at = (at + 1) & mask;
      table[at] = code;
    }
  }
}

function isAscii(bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) if (bytes[i] > 127) return false;
  return true;
}
