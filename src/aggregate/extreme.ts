import { grow } from '../store/grow.js';
import type { AggregateKind } from './aggregate-kind.js';
import type { Operator } from './operator.js';

/** The maximum, or with a sign of -1 the minimum. */
class Extreme implements Operator {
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
      this.clear(slots[i]);
      emptied.push(slots[i]);
    }
    return emptied;
  }

  clear(slot: number): void {
    this.#best[slot] = NaN;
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

/** The value, where the least is the greatest. */
class Unique implements Operator {
  readonly #ends = [new Extreme(-1), new Extreme(1)];

  reserve(slotCount: number): void {
    for (const end of this.#ends) end.reserve(slotCount);
  }

  add(slots: Int32Array, values: Float64Array, length: number): void {
    for (const end of this.#ends) end.add(slots, values, length);
  }

  remove(slots: Int32Array, values: Float64Array, length: number): number[] {
    const emptied = this.#ends.flatMap((end) => end.remove(slots, values, length));
    for (const slot of emptied) for (const end of this.#ends) end.clear(slot);
    return emptied;
  }

  merge(finer: this, start: number, slots: Int32Array, length: number): void {
    this.#ends.forEach((end, index) => end.merge(finer.#ends[index], start, slots, length));
  }

  value(slot: number): number {
    const least = this.#ends[0].value(slot);
    return least === this.#ends[1].value(slot) ? least : NaN;
  }
}

export const min: AggregateKind = { label: 'Min', needs: 'order', operator: () => new Extreme(-1) };
export const max: AggregateKind = { label: 'Max', needs: 'order', operator: () => new Extreme(1) };
export const unique: AggregateKind = { label: 'Only value', needs: 'identity', operator: () => new Unique() };
