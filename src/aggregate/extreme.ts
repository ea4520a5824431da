import { grow } from '../store/grow.js';
import type { Operator } from './operator.js';

/** The maximum, or with a sign of -1 the minimum. */
export class Extreme implements Operator {
  #best = new Float64Array(0);
  #slotCount = 0;

  constructor(private readonly sign: 1 | -1) {}

  reserve(slotCount: number): void {
    if (slotCount <= this.#slotCount) return;
    this.#best = grow(this.#best, slotCount).fill(NaN, this.#slotCount, slotCount);
    this.#slotCount = slotCount;
  }

  add(slots: Int32Array, values: Float64Array, length: number): void {
    keepBest(this.#best, slots, values, length, this.sign);
  }

  remove(slots: Int32Array, values: Float64Array, length: number): number[] {
    const emptied: number[] = [];
    for (let i = 0; i < length; i++) {
      if (this.#best[slots[i]] !== values[i]) continue;
      this.#best[slots[i]] = NaN;
      emptied.push(slots[i]);
    }
    return emptied;
  }

  merge(finer: this, start: number, slots: Int32Array, length: number): void {
    this.add(slots, finer.#best.subarray(start), length);
  }

  value(slot: number): number {
    return this.#best[slot];
  }
}

function keepBest(
  best: Float64Array,
  slots: Int32Array,
  values: Float64Array,
  length: number,
  sign: number,
): void {
  for (let i = 0; i < length; i++) {
    const current = best[slots[i]];
    if (current !== current || sign * values[i] > sign * current) best[slots[i]] = values[i];
  }
}
