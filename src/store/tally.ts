import { grow } from './grow.js';

/** How often each whole number from 0 up to a limit has come. Clearing it costs only as much as it holds. */
export class Tally {
  /** How many distinct numbers there are. */
  size = 0;
  /** Those, in no set order. */
  numbers = new Int32Array(0);
  /** By number. */
  counts = new Int32Array(0);

  #limit = 0;

  clear(limit: number): void {
    this.#limit = limit;
    for (let i = 0; i < this.size; i++) this.counts[this.numbers[i]] = 0;
    [this.size, this.numbers, this.counts] = [0, grow(this.numbers, limit + 1), grow(this.counts, limit)];
  }

  /** Counts each value's distance from `least`. NaN is passed over. */
  add(values: Float64Array, length: number, least: number): void {
    this.size = countValues(this.numbers, this.counts, this.size, values, length, least);
  }

  /** The distinct numbers, from the least up. Where they are dense, a walk through the range beats sorting. */
  ordered(): Int32Array {
    const { numbers, counts, size } = this;
    if (this.#limit > 16 * size) return numbers.subarray(0, size).sort();
    for (let number = 0, length = 0; length < size; number++) {
      numbers[length] = number;
      length += +(counts[number] > 0);
    }
    return numbers.subarray(0, size);
  }

  /** Takes numbers and their counts, side by side. */
  merge(pairs: Int32Array, from: number, to: number): void {
    this.size = countPairs(this.numbers, this.counts, this.size, pairs, from, to);
  }

  /** Writes them so, and returns where they end. */
  copyTo(pairs: Int32Array, at: number): number {
    for (let i = 0; i < this.size; i++) {
      pairs[at++] = this.numbers[i];
      pairs[at++] = this.counts[this.numbers[i]];
    }
    return at;
  }
}

// Each number is written to the list's end, and stays only if it is new: a branch could not be predicted.

function countValues(
  numbers: Int32Array,
  counts: Int32Array,
  size: number,
  values: Float64Array,
  length: number,
  least: number,
): number {
  for (let i = 0; i < length; i++) {
    if (values[i] !== values[i]) continue;
    const number = (numbers[size] = (values[i] - least) | 0);
    size += +(counts[number]++ === 0);
  }
  return size;
}

function countPairs(
  numbers: Int32Array,
  counts: Int32Array,
  size: number,
  pairs: Int32Array,
  from: number,
  to: number,
): number {
  for (let at = from; at < to; at += 2) {
    const number = (numbers[size] = pairs[at]);
    size += +(counts[number] === 0);
    counts[number] += pairs[at + 1];
  }
  return size;
}
