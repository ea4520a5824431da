import { grow } from './grow.js';

/** A direct table is always used up to this many places, and above it while an eighth may be filled. */
const SMALL_AREA = 2 ** 20;
/** How many slots it takes to guess how many there will be, and the most that are set aside on a guess. */
const [FEWEST_TO_FORESEE, MOST_FORESEEN] = [2 ** 14, 2 ** 20];

/**
 * Gives each distinct pair of integers a slot: 0, 1, 2… in order of arrival. It is a direct table
 * where the space of pairs is small or dense, and an open-addressing hash table otherwise.
 */
export class PairIndex {
  size = 0;
  /** The pair of each slot. They have room for more. */
  firsts = new Int32Array(0);
  seconds = new Int32Array(0);
  /** Slot + 1, or 0 for none. There is none while each pair is its own slot and 0, as on an axis with no fields. */
  #table?: Int32Array;
  /** The shape of the direct table; 0 by 0 when hashed. */
  #height = 0;
  #width = 0;

  /**
   * Writes the slot of each pair to `out`, which may be one of the inputs. The limits are above
   * all firsts and seconds so far; Infinity allows any 32-bit integers. `done` is the share of all pairs that
   * came before these. Room for the rest is set aside early, since room costs nothing until it is written to.
   */
  assign(
    firsts: Int32Array,
    seconds: Int32Array,
    length: number,
    [firstLimit, secondLimit]: readonly [number, number],
    out: Int32Array,
    done = 1,
  ): void {
    if (length === 0) return;
    const slots = Math.min(this.size + length, firstLimit * secondLimit);
    if (slots > this.firsts.length) {
      const foreseen = this.size < FEWEST_TO_FORESEE ? 0 : Math.ceil((2 * this.size) / done);
      const room = Math.max(slots, Math.min(foreseen, MOST_FORESEEN));
      [this.firsts, this.seconds] = [grow(this.firsts, room), grow(this.seconds, room)];
    }
    const count = this.#table || secondLimit > 1 ? -1 : countInOrder(firsts, length, this.size);
    if (count >= 0) {
      for (let slot = this.size; slot < count; slot++) this.firsts[slot] = slot;
      this.size = count;
      return out.set(firsts.subarray(0, length));
    }
    const table = this.#tableFor(slots, firstLimit, secondLimit);
    this.size =
      this.#width > 0
        ? assignDirect(table, this.#width, this.firsts, this.seconds, this.size, firsts, seconds, length, out)
        : assignHashed(table, this.firsts, this.seconds, this.size, firsts, seconds, length, out);
  }

  /** The slot of a pair, or -1. */
  find(first: number, second: number): number {
    const table = this.#table;
    if (!table) return second === 0 && first < this.size ? first : -1;
    if (this.#width === 0) return table[probe(table, this.firsts, this.seconds, first, second)] - 1;
    return first < this.#height && second < this.#width ? table[first * this.#width + second] - 1 : -1;
  }

  #tableFor(slots: number, firstLimit: number, secondLimit: number): Int32Array {
    const fits =
      this.#width > 0
        ? firstLimit <= this.#height && secondLimit <= this.#width
        : slots * 2 <= (this.#table?.length ?? 0);
    if (this.#table && fits) return this.#table;
    const width = widen(this.#width, secondLimit);
    const spare = Math.min(2 * firstLimit, Math.floor(SMALL_AREA / width));
    const height = Math.max(widen(this.#height, firstLimit), spare);
    const direct = height * width <= Math.max(SMALL_AREA, slots * 8);
    [this.#height, this.#width] = direct ? [height, width] : [0, 0];
    const table = new Int32Array(direct ? height * width : 2 ** Math.ceil(Math.log2(slots * 3)));
    const { firsts, seconds } = this;
    for (let slot = 0; slot < this.size; slot++) {
      const first = firsts[slot];
      const second = seconds[slot];
      table[direct ? first * width + second : probe(table, firsts, seconds, first, second)] = slot + 1;
    }
    return (this.#table = table);
  }
}

/** How many numbers there are after these, if each new one is the next from `count` on; else -1. */
function countInOrder(numbers: Int32Array, length: number, count: number): number {
  let signs = 0;
  for (let i = 0; i < length; i++) {
    const gap = (count - numbers[i]) | 0;
    signs |= gap;
    count = (count + +(gap === 0)) | 0;
  }
  return signs < 0 ? -1 : count;
}

// These two return the new number of slots.

function assignDirect(
  table: Int32Array,
  width: number,
  ownFirsts: Int32Array,
  ownSeconds: Int32Array,
  size: number,
  firsts: Int32Array,
  seconds: Int32Array,
  length: number,
  out: Int32Array,
): number {
  for (let i = 0; i < length; i++) {
    const place = (Math.imul(firsts[i], width) + seconds[i]) | 0;
    let entry = table[place];
    if (entry === 0) {
      ownFirsts[size] = firsts[i];
      ownSeconds[size] = seconds[i];
      entry = table[place] = size = (size + 1) | 0;
    }
    out[i] = (entry - 1) | 0;
  }
  return size;
}

function assignHashed(
  table: Int32Array,
  ownFirsts: Int32Array,
  ownSeconds: Int32Array,
  size: number,
  firsts: Int32Array,
  seconds: Int32Array,
  length: number,
  out: Int32Array,
): number {
  for (let i = 0; i < length; i++) {
    const place = probe(table, ownFirsts, ownSeconds, firsts[i], seconds[i]);
    if (table[place] === 0) {
      ownFirsts[size] = firsts[i];
      ownSeconds[size] = seconds[i];
      table[place] = ++size;
    }
    out[i] = table[place] - 1;
  }
  return size;
}

/** The place that holds a pair, or the free one where it belongs. */
function probe(
  table: Int32Array,
  firsts: Int32Array,
  seconds: Int32Array,
  first: number,
  second: number,
): number {
  const mask = table.length - 1;
  let hash = Math.imul(first ^ (first >>> 16), 0x9e3779b1) ^ second;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  for (let place = (hash ^ (hash >>> 16)) & mask; ; place = (place + 1) & mask) {
    const slot = table[place] - 1;
    if (slot < 0 || (firsts[slot] === first && seconds[slot] === second)) return place;
  }
}

function widen(current: number, needed: number): number {
  return needed <= current ? current : Math.max(needed, current * 2);
}
