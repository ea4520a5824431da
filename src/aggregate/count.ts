import { grow } from '../store/grow.js';
import type { AggregateKind } from './aggregate-kind.js';
import type { Operator } from './operator.js';

class Count implements Operator {
  #counts = new Float64Array(0);

  reserve(slotCount: number): void {
    this.#counts = grow(this.#counts, slotCount);
  }

  add(slots: Int32Array, values: Float64Array, length: number): void {
    countPresent(this.#counts, slots, values, length, 1);
  }

  remove(slots: Int32Array, values: Float64Array, length: number): number[] {
    countPresent(this.#counts, slots, values, length, -1);
    return [];
  }

  clear(slot: number): void {
    this.#counts[slot] = 0;
  }

  merge(finer: this, start: number, slots: Int32Array, length: number): void {
    for (let i = 0; i < length; i++) this.#counts[slots[i]] += finer.#counts[start + i];
  }

  value(slot: number): number {
    return this.#counts[slot];
  }
}

function countPresent(
  counts: Float64Array,
  slots: Int32Array,
  values: Float64Array,
  length: number,
  step: number,
): void {
  for (let i = 0; i < length; i++) if (values[i] === values[i]) counts[slots[i]] += step;
}

export const count: AggregateKind = {
  label: 'Count',
  needs: 'presence',
  gives: 'integer',
  operator: () => new Count(),
};
