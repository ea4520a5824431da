import { grow } from '../store/grow.js';
import type { AggregateKind } from './aggregate-kind.js';
import type { Operator } from './operator.js';

/** A slot's state: a count, an origin, and the sums of the distances from it and of their squares. */
const [COUNT, ORIGIN, SUM, SQUARES, WIDTH] = [0, 1, 2, 3, 4];

/** Removing a value leaves its rounding behind. A slot is made anew when that could, at worst, reach this share. */
const MAX_DOUBT = 1e-10;
/** So few cost little to add again, which leaves no doubt at all. */
const FEW_VALUES = 32;

/** The origin is a slot's first value, so the sums stay as small as the spread, however large the values. */
class Variance implements Operator {
  #state = new Float64Array(0);
  /** For each slot, a bound on the error that removals have left in its squares. */
  #doubts = new Float64Array(0);

  constructor(
    /** 1 for a sample, 0 for a population. */
    private readonly lostDegrees: number,
    private readonly isRoot: boolean,
  ) {}

  reserve(slotCount: number): void {
    this.#state = grow(this.#state, slotCount * WIDTH);
  }

  add(slots: Int32Array, values: Float64Array, length: number): void {
    addDistances(this.#state, slots, values, length);
  }

  remove(slots: Int32Array, values: Float64Array, length: number): number[] {
    const state = this.#state;
    const doubts = (this.#doubts = grow(this.#doubts, Math.ceil(state.length / WIDTH)));
    const worn: number[] = [];
    for (let i = 0; i < length; i++) {
      if (values[i] !== values[i]) continue;
      const at = slots[i] * WIDTH;
      const distance = values[i] - state[at + ORIGIN];
      doubts[slots[i]] += state[at + SQUARES] * Number.EPSILON;
      const count = --state[at + COUNT];
      const sum = (state[at + SUM] -= distance);
      const spread = (state[at + SQUARES] -= distance * distance) - (sum * sum) / count;
      if (count < FEW_VALUES || !(doubts[slots[i]] <= spread * MAX_DOUBT && spread < Infinity))
        worn.push(slots[i]);
    }
    return worn;
  }

  clear(slot: number): void {
    this.#state.fill(0, slot * WIDTH, (slot + 1) * WIDTH);
    this.#doubts[slot] = 0;
  }

  merge(finer: this, start: number, slots: Int32Array, length: number): void {
    mergeDistances(this.#state, finer.#state.subarray(start * WIDTH), slots, length);
  }

  value(slot: number): number {
    const at = slot * WIDTH;
    const [count, sum, squares] = [this.#state[at + COUNT], this.#state[at + SUM], this.#state[at + SQUARES]];
    if (count <= this.lostDegrees || !Number.isFinite(squares)) return NaN;
    // One division, at the end: for whole numbers all before it is exact.
    const variance = Math.max(0, count * squares - sum * sum) / (count * (count - this.lostDegrees));
    return this.isRoot ? Math.sqrt(variance) : variance;
  }
}

function addDistances(state: Float64Array, slots: Int32Array, values: Float64Array, length: number): void {
  for (let i = 0; i < length; i++) {
    const value = values[i];
    if (value !== value) continue;
    const at = slots[i] * WIDTH;
    if (state[at + COUNT]++ === 0) state[at + ORIGIN] = value;
    const distance = value - state[at + ORIGIN];
    state[at + SUM] += distance;
    state[at + SQUARES] += distance * distance;
  }
}

function mergeDistances(state: Float64Array, finer: Float64Array, slots: Int32Array, length: number): void {
  for (let i = 0, from = 0; i < length; i++, from += WIDTH) {
    const count = finer[from + COUNT];
    if (count === 0) continue;
    const at = slots[i] * WIDTH;
    if (state[at + COUNT] === 0) state[at + ORIGIN] = finer[from + ORIGIN];
    const shift = finer[from + ORIGIN] - state[at + ORIGIN];
    state[at + COUNT] += count;
    state[at + SQUARES] += finer[from + SQUARES] + shift * (2 * finer[from + SUM] + count * shift);
    state[at + SUM] += finer[from + SUM] + count * shift;
  }
}

const spread = (label: string, lostDegrees: number, isRoot: boolean): AggregateKind => ({
  label,
  needs: 'number',
  gives: 'number',
  operator: () => new Variance(lostDegrees, isRoot),
});

export const variance = spread('Variance', 1, false);
export const std = spread('Standard deviation', 1, true);
export const var_pop = spread('Population variance', 0, false);
export const std_pop = spread('Population standard deviation', 0, true);
