import { grow } from './grow.js';

/** A direct table is always used up to this many places, and above it while an eighth may be filled. */
const SMALL_AREA = 2 ** 20;

/**
 * Gives each distinct pair of integers a slot: 0, 1, 2… in order of arrival. It is a direct table
 * where the space of pairs is small or dense, and an open-addressing hash table otherwise.
 */
export class PairIndex {
  size = 0;
  /** The pair of each slot. */
  firsts = new Int32Array(0);
  seconds = new Int32Array(0);
  /** Slot + 1, or 0 for none. */
  #table = new Int32Array(0);
  /** The shape of the direct table; 0 by 0 when hashed. */
  #height = 0;
  #width = 0;

  /**
   * Writes the slot of each pair to `out`, which may be one of the inputs. The limits are above
   * all firsts and seconds so far; Infinity allows any 32-bit integers.
   */
  assign(
    firsts: Int32Array,
    seconds: Int32Array,
    length: number,
    firstLimit: number,
    secondLimit: number,
    out: Int32Array,
  ): void {
    if (length === 0) return;
    this.#makeRoom(this.size + length, firstLimit, secondLimit);
    const table = this.#table;
    const width = this.#width;
    for (let i = 0; i < length; i++) {
      const first = firsts[i];
      const second = seconds[i];
      const place = width > 0 ? first * width + second : this.#probe(first, second);
      if (table[place] === 0) {
        this.firsts[this.size] = first;
        this.seconds[this.size] = second;
        table[place] = ++this.size;
      }
      out[i] = table[place] - 1;
    }
  }

  /** The slot of a pair, or -1. */
  find(first: number, second: number): number {
    if (this.size === 0) return -1;
    if (this.#width === 0) return this.#table[this.#probe(first, second)] - 1;
    return first < this.#height && second < this.#width ? this.#table[first * this.#width + second] - 1 : -1;
  }

  /** The place that holds the pair, or the free one where it belongs. */
  #probe(first: number, second: number): number {
    const table = this.#table;
    const mask = table.length - 1;
    let hash = Math.imul(first ^ (first >>> 16), 0x9e3779b1) ^ second;
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    for (let place = (hash ^ (hash >>> 16)) & mask; ; place = (place + 1) & mask) {
      const slot = table[place] - 1;
      if (slot < 0 || (this.firsts[slot] === first && this.seconds[slot] === second)) return place;
    }
  }

  #makeRoom(slots: number, firstLimit: number, secondLimit: number): void {
    this.firsts = grow(this.firsts, slots);
    this.seconds = grow(this.seconds, slots);
    const fits =
      this.#width > 0
        ? firstLimit <= this.#height && secondLimit <= this.#width
        : slots * 2 <= this.#table.length;
    if (fits) return;
    const height = widen(this.#height, firstLimit);
    const width = widen(this.#width, secondLimit);
    const direct = height * width <= Math.max(SMALL_AREA, slots * 8);
    [this.#height, this.#width] = direct ? [height, width] : [0, 0];
    const table = (this.#table = new Int32Array(
      direct ? height * width : 2 ** Math.ceil(Math.log2(slots * 3)),
    ));
    for (let slot = 0; slot < this.size; slot++) {
      const first = this.firsts[slot];
      const second = this.seconds[slot];
      table[direct ? first * width + second : this.#probe(first, second)] = slot + 1;
    }
  }
}

function widen(current: number, needed: number): number {
  return needed <= current ? current : Math.max(needed, current * 2);
}
