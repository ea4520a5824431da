import { grow } from '../store/grow.js';
import type { Operator } from './operator.js';

/** What is removed may leave a trace in the 32nd digit. A sum is made anew long before that could show. */
const MAX_TURNOVER = 2 ** 20;

/** A compensated sum, good to about 32 digits. Each array holds two numbers a slot, side by side. */
export class Sum implements Operator {
  /** The running sum, and how many values are in it. */
  #totals = new Float64Array(0);
  /**
   * What rounding has left out of the sum, and the sizes of all values that have a fraction. Whole
   * numbers add up exactly until 2^53, so for most counts and amounts this is never made.
   */
  #residues?: Float64Array;
  /** How many positive and negative ones. Counted apart from the sum, they can be removed again. */
  #infinities = new Float64Array(0);
  /** One number a slot: the sizes of all values that were removed. */
  #removed = new Float64Array(0);

  reserve(slotCount: number): void {
    this.#totals = grow(this.#totals, slotCount * 2);
    this.#residues &&= grow(this.#residues, this.#totals.length);
  }

  add(slots: Int32Array, values: Float64Array, length: number): void {
    this.#addSigned(slots, values, length, 1);
  }

  #addSigned(slots: Int32Array, values: Float64Array, length: number, sign: number): void {
    const from = this.#residues ? 0 : addWhole(this.#totals, slots, values, length, sign);
    if (from === length || !addFinite(this.#totals, this.#needResidues(), slots, values, from, length, sign))
      return;
    for (let i = from; i < length; i++) {
      if (Math.abs(values[i]) !== Infinity) continue;
      this.#totals[slots[i] * 2 + 1] += sign;
      this.#countInfinities(slots[i] * 2 + Number(values[i] < 0), sign);
    }
  }

  remove(slots: Int32Array, values: Float64Array, length: number): number[] {
    this.#addSigned(slots, values, length, -1);
    const residues = this.#residues;
    if (!residues) return [];
    const removed = (this.#removed = grow(this.#removed, this.#totals.length / 2));
    const worn: number[] = [];
    for (let i = 0; i < length; i++) {
      const slot = slots[i];
      if (Number.isFinite(values[i])) removed[slot] += Math.abs(values[i]);
      const total = this.#totals[slot * 2];
      const size = Math.abs(total + residues[slot * 2]) + residues[slot * 2 + 1];
      if (!Number.isFinite(size) || removed[slot] > size * MAX_TURNOVER) worn.push(slot);
    }
    // A sum of nothing has no need of its rows.
    for (const slot of worn) if (this.count(slot) === 0) this.clear(slot);
    return worn.filter((slot) => this.count(slot) !== 0);
  }

  clear(slot: number): void {
    for (const state of [this.#totals, this.#residues, this.#infinities])
      state?.fill(0, slot * 2, slot * 2 + 2);
    this.#removed[slot] = 0;
  }

  merge(finer: this, start: number, slots: Int32Array, length: number): void {
    const theirs = finer.#totals.subarray(start * 2);
    const from = this.#residues || finer.#residues ? 0 : mergeWhole(this.#totals, theirs, slots, length);
    if (from < length)
      mergeFinite(
        this.#totals,
        this.#needResidues(),
        theirs,
        finer.#residues?.subarray(start * 2),
        slots,
        from,
        length,
      );
    finer.#infinities.subarray(start * 2, (start + length) * 2).forEach((amount, index) => {
      if (amount > 0) this.#countInfinities(slots[index >> 1] * 2 + (index & 1), amount);
    });
  }

  value(slot: number): number {
    const at = slot * 2;
    const count = this.count(slot);
    if (count === 0) return NaN;
    if (at < this.#infinities.length) {
      const [above, below] = [this.#infinities[at] > 0, this.#infinities[at + 1] > 0];
      if (above || below) return above && below ? NaN : above ? Infinity : -Infinity;
    }
    if (!this.#residues || !Number.isFinite(this.#totals[at])) return this.#totals[at];
    const sum = this.#totals[at] + this.#residues[at];
    return count > 1 ? withoutResidue(sum, this.#residues[at + 1]) : sum;
  }

  protected count(slot: number): number {
    return this.#totals[slot * 2 + 1];
  }

  #needResidues(): Float64Array {
    return (this.#residues ??= new Float64Array(this.#totals.length));
  }

  #countInfinities(index: number, amount: number): void {
    this.#infinities = grow(this.#infinities, index + 1);
    this.#infinities[index] += amount;
  }
}

/** Adds for as long as plain addition is exact, and returns where it stopped. */
function addWhole(
  totals: Float64Array,
  slots: Int32Array,
  values: Float64Array,
  length: number,
  sign: number,
): number {
  for (let i = 0; i < length; i++) {
    const value = values[i];
    const at = slots[i] << 1;
    const sum = totals[at] + sign * value;
    if (Math.floor(value) === value && Math.abs(sum) < 2 ** 53) {
      totals[at] = sum;
      totals[at | 1] += sign;
    } else if (value === value) {
      return i;
    }
  }
  return length;
}

/** True if it passed over an infinity. */
function addFinite(
  totals: Float64Array,
  residues: Float64Array,
  slots: Int32Array,
  values: Float64Array,
  from: number,
  to: number,
  sign: number,
): boolean {
  let metInfinity = false;
  for (let i = from; i < to; i++) {
    const value = values[i];
    if (value - value !== 0) {
      metInfinity ||= value === value;
      continue;
    }
    const at = slots[i] << 1;
    residues[at] += accumulate(totals, at, sign * value);
    totals[at | 1] += sign;
    if (Math.floor(value) !== value) residues[at | 1] += sign * Math.abs(value);
  }
  return metInfinity;
}

/** Returns where plain addition stopped being exact. */
function mergeWhole(totals: Float64Array, finer: Float64Array, slots: Int32Array, length: number): number {
  for (let i = 0; i < length; i++) {
    const at = slots[i] << 1;
    const sum = totals[at] + finer[i * 2];
    if (Math.abs(sum) >= 2 ** 53) return i;
    totals[at] = sum;
    totals[at | 1] += finer[i * 2 + 1];
  }
  return length;
}

function mergeFinite(
  totals: Float64Array,
  residues: Float64Array,
  finer: Float64Array,
  finerResidues: Float64Array | undefined,
  slots: Int32Array,
  from: number,
  to: number,
): void {
  for (let i = from; i < to; i++) {
    const at = slots[i] << 1;
    residues[at] += accumulate(totals, at, finer[i * 2]);
    totals[at | 1] += finer[i * 2 + 1];
    if (!finerResidues) continue;
    residues[at] += finerResidues[i * 2];
    residues[at | 1] += finerResidues[i * 2 + 1];
  }
}

/** Adds, and returns exactly what rounding left out (Knuth's two-sum). */
function accumulate(totals: Float64Array, at: number, value: number): number {
  const before = totals[at];
  const after = before + value;
  const taken = after - before;
  totals[at] = after;
  return before - (after - taken) + (value - taken);
}

/**
 * A fraction such as 0.1 is stored up to half a unit off in its last place, so even the exact sum of
 * 0.1, 0.2 and -0.3 is not 0. Where a shorter decimal lies within that doubt, it is the answer.
 * Whole numbers add no doubt, which is why 1e16, 1 and -1e16 still give 1.
 */
export function withoutResidue(sum: number, fractional: number): number {
  if (fractional <= 0) return sum;
  const doubt = fractional * Number.EPSILON;
  const places = Math.floor(-Math.log10(4 * doubt));
  if (places < 0 || places > 22) return Math.abs(sum) <= doubt ? 0 : sum;
  const scale = POWERS_OF_TEN[places];
  const short = Math.round(sum * scale) / scale;
  return Math.abs(short - sum) <= doubt ? short : sum;
}

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
