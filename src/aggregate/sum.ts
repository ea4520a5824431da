import { grow } from '../store/grow.js';
import type { Operator } from './operator.js';

// A slot's four numbers lie side by side, so that a row touches one cache line.
const STRIDE = 4;
/** What rounding has left out of the running sum, which comes first. */
const ERROR = 1;
const COUNT = 2;
/** The sizes of all values that have a fraction, added up. See `withoutResidue`. */
const FRACTIONAL = 3;

/** A compensated sum: about 32 digits are carried. Infinities are counted apart, so they can be removed. */
export class Sum implements Operator {
  #state = new Float64Array(0);
  /** For each slot, how many positive and negative ones. Empty until there is one. */
  #infinities = new Float64Array(0);

  reserve(slotCount: number): void {
    this.#state = grow(this.#state, slotCount * STRIDE);
  }

  add(slots: Int32Array, values: Float64Array, length: number, sign = 1): void {
    const state = this.#state;
    for (let i = 0; i < length; i++) {
      const value = values[i];
      if (value !== value) continue;
      const at = slots[i] * STRIDE;
      state[at + COUNT] += sign;
      if (value - value !== 0) {
        this.#countInfinities(slots[i] * 2 + Number(value < 0), sign);
        continue;
      }
      accumulate(state, at, sign * value);
      if (Math.floor(value) !== value) state[at + FRACTIONAL] += sign * Math.abs(value);
    }
  }

  remove(slots: Int32Array, values: Float64Array, length: number): number[] {
    this.add(slots, values, length, -1);
    const emptied: number[] = [];
    for (let i = 0; i < length; i++) {
      const at = slots[i] * STRIDE;
      const overflowed = !Number.isFinite(this.#state[at]);
      if (overflowed) emptied.push(slots[i]);
      if (!overflowed && this.#state[at + COUNT] > 0) continue;
      this.#state.fill(0, at, at + STRIDE);
      this.#infinities.fill(0, slots[i] * 2, slots[i] * 2 + 2);
    }
    return emptied;
  }

  merge(finer: this, start: number, slots: Int32Array, length: number): void {
    const [state, source] = [this.#state, finer.#state];
    for (let i = 0; i < length; i++) {
      const from = (start + i) * STRIDE;
      const at = slots[i] * STRIDE;
      accumulate(state, at, source[from]);
      state[at + ERROR] += source[from + ERROR];
      state[at + COUNT] += source[from + COUNT];
      state[at + FRACTIONAL] += source[from + FRACTIONAL];
    }
    finer.#infinities.subarray(start * 2, (start + length) * 2).forEach((amount, index) => {
      if (amount > 0) this.#countInfinities(slots[index >> 1] * 2 + (index & 1), amount);
    });
  }

  value(slot: number): number {
    const count = this.count(slot);
    if (count === 0) return NaN;
    const [above, below] = [this.#infinities[slot * 2] > 0, this.#infinities[slot * 2 + 1] > 0];
    if (above || below) return above && below ? NaN : above ? Infinity : -Infinity;
    const at = slot * STRIDE;
    if (!Number.isFinite(this.#state[at])) return this.#state[at];
    const sum = this.#state[at] + this.#state[at + ERROR];
    return count > 1 ? withoutResidue(sum, this.#state[at + FRACTIONAL]) : sum;
  }

  protected count(slot: number): number {
    return this.#state[slot * STRIDE + COUNT];
  }

  #countInfinities(index: number, amount: number): void {
    this.#infinities = grow(this.#infinities, index + 1);
    this.#infinities[index] += amount;
  }
}

export class Average extends Sum {
  override value(slot: number): number {
    return super.value(slot) / this.count(slot);
  }
}

/** Knuth's two-sum: the rounding error of an addition can itself be had exactly. */
function accumulate(state: Float64Array, at: number, value: number): void {
  const before = state[at];
  const after = before + value;
  const taken = after - before;
  state[at] = after;
  state[at + ERROR] += before - (after - taken) + (value - taken);
}

/**
 * A fraction such as 0.1 is stored up to half a unit off in its last place, so even the exact sum of
 * 0.1, 0.2 and -0.3 is not 0. Where a shorter decimal lies within that doubt, it is the answer.
 * Whole numbers add no doubt, which is why 1e16, 1 and -1e16 still give 1.
 */
function withoutResidue(sum: number, fractional: number): number {
  if (fractional <= 0) return sum;
  const doubt = fractional * Number.EPSILON;
  const places = Math.floor(-Math.log10(4 * doubt));
  if (places < 0 || places > 22) return Math.abs(sum) <= doubt ? 0 : sum;
  const scale = POWERS_OF_TEN[places];
  const short = Math.round(sum * scale) / scale;
  return Math.abs(short - sum) <= doubt ? short : sum;
}

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
