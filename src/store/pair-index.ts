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
    if (this.#width > 0) {
      // The inner loop stops at each new pair, so that it has nothing in it but the look-up.
      for (let i = 0; (i = lookUp(this.#table, this.#width, firsts, seconds, i, length, out)) < length; i++) {
        out[i] = this.#add(firsts[i] * this.#width + seconds[i], firsts[i], seconds[i]);
      }
    } else {
      for (let i = 0; i < length; i++) {
        const place = this.#probe(firsts[i], seconds[i]);
        out[i] = this.#table[place] === 0 ? this.#add(place, firsts[i], seconds[i]) : this.#table[place] - 1;
      }
    }
  }

  /** The slot of a pair, or -1. */
  find(first: number, second: number): number {
    if (this.size === 0) return -1;
    if (this.#width === 0) return this.#table[this.#probe(first, second)] - 1;
    return first < this.#height && second < this.#width ? this.#table[first * this.#width + second] - 1 : -1;
  }

  #add(place: number, first: number, second: number): number {
    this.firsts[this.size] = first;
    this.seconds[this.size] = second;
    this.#table[place] = this.size + 1;
    return this.size++;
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

/** Writes the slots of known pairs, and returns where it met a new one. */
function lookUp(
  table: Int32Array,
  width: number,
  firsts: Int32Array,
  seconds: Int32Array,
  from: number,
  to: number,
  out: Int32Array,
): number {
  for (let i = from; i < to; i++) {
    const entry = table[(Math.imul(firsts[i], width) + seconds[i]) | 0];
    if (entry === 0) return i;
    out[i] = (entry - 1) | 0;
  }
  return to;
}

function widen(current: number, needed: number): number {
  return needed <= current ? current : Math.max(needed, current * 2);
}
